#include "core/automaton.h"

Automaton *automaton_new(Arena *arena) {
    Automaton *automaton = ALLOC(arena, Automaton, 1);
    automaton->arena = arena;
    automaton->context = arena_context(arena);
    automaton->tree = NONE;
    return automaton;
}

uint32_t automaton_add_state(Automaton *automaton, const char *name) {
    if (name) {
        while (automaton->state_names.size < automaton->state_count)
            PUSH(automaton->arena, automaton->state_names, NULL);
        PUSH(automaton->arena, automaton->state_names, arena_string(automaton->arena, name));
    }
    return automaton->state_count++;
}

const char *automaton_state_name(const Automaton *automaton, uint32_t state) {
    return state < automaton->state_names.size ? automaton->state_names.at[state] : NULL;
}

void automaton_add_final(Automaton *automaton, uint32_t state) {
    PUSH(automaton->arena, automaton->finals, state);
}

void automaton_add_transition(Automaton *automaton, Symbol symbol, const uint32_t *children,
                              uint32_t target) {
    Span copy = arena_span(automaton->arena, (Span){children, symbol_rank(automaton->context, symbol)});
    PUSH(automaton->arena, automaton->transitions, (Transition){symbol, target, copy.at});
    context_spend(automaton->context, 1);
}

void automaton_add_epsilon(Automaton *automaton, uint32_t from, uint32_t to) {
    if (from != to)
        PUSH(automaton->arena, automaton->epsilons, (Epsilon){from, to});
}

void automaton_add_all(Automaton *automaton, const Automaton *other) {
    uint32_t offset = automaton->state_count;
    for (uint32_t state = 0; state < other->state_count; state++)
        automaton_add_state(automaton, automaton_state_name(other, state));
    for (uint32_t i = 0; i < other->finals.size; i++)
        automaton_add_final(automaton, offset + other->finals.at[i]);
    for (uint32_t i = 0; i < other->transitions.size; i++) {
        const Transition *transition = &other->transitions.at[i];
        Span old = transition_children(other, transition);
        uint32_t *children = ALLOC(automaton->arena, uint32_t, old.size);
        for (uint32_t j = 0; j < old.size; j++)
            children[j] = offset + old.at[j];
        PUSH(automaton->arena, automaton->transitions,
             (Transition){transition->symbol, offset + transition->target, children});
    }
    for (uint32_t i = 0; i < other->epsilons.size; i++)
        automaton_add_epsilon(automaton, offset + other->epsilons.at[i].from,
                              offset + other->epsilons.at[i].to);
}

Automaton *automaton_of_tree(Arena *arena, Tree tree) {
    Automaton *automaton = automaton_new(arena);
    Subtrees subtrees = tree_subtrees(arena, tree);
    automaton->tree = tree;
    automaton->state_count = subtrees.nodes.size;
    RESERVE(arena, automaton->transitions, subtrees.nodes.size);
    for (uint32_t i = 0; i < subtrees.nodes.size; i++) {
        Symbol symbol = tree_symbol(automaton->context, subtrees.nodes.at[i]);
        PUSH(arena, automaton->transitions, (Transition){symbol, i, group_of(subtrees.children, i).at});
    }
    automaton_add_final(automaton, subtrees.nodes.size - 1);
    automaton_finish(automaton);
    return automaton;
}

Automaton *automaton_empty(Arena *arena) {
    Automaton *automaton = automaton_new(arena);
    automaton_finish(automaton);
    return automaton;
}

Automaton *automaton_universal(Arena *arena, Span alphabet) {
    Automaton *automaton = automaton_new(arena);
    automaton_add_final(automaton, automaton_add_state(automaton, "Any"));
    for (uint32_t i = 0; i < alphabet.size; i++) {
        const uint32_t *children = ALLOC(arena, uint32_t, symbol_rank(automaton->context, alphabet.at[i]));
        automaton_add_transition(automaton, alphabet.at[i], children, 0);
    }
    automaton_finish(automaton);
    return automaton;
}

Span automaton_alphabet(Arena *arena, const Automaton *automaton) {
    Ids symbols = {0};
    for (uint32_t i = 0; i < automaton->transitions.size; i++)
        if (!symbols.size || LAST(symbols) != automaton->transitions.at[i].symbol)
            PUSH(arena, symbols, automaton->transitions.at[i].symbol);
    return ids_span(symbols);
}
