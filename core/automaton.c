#include "core/automaton.h"

#include <stdlib.h>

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

/* What a transition is sorted on in one pass: a child, or its target where `column` is NONE. */
static uint32_t sort_key(const Automaton *automaton, const Transition *transition, uint32_t column) {
    Span children = transition_children(automaton, transition);
    return column == NONE ? transition->target : column < children.size ? children.at[column] : 0;
}

static void permute(Automaton *automaton, Arena *scratch, uint32_t key_count, const uint32_t *keys) {
    uint32_t count = automaton->transitions.size;
    Arena *pass = arena_new(scratch);
    const uint32_t *order = group_by(pass, key_count, (Span){keys, count}, NULL).items;
    const Transition *old = arena_copy(pass, automaton->transitions.at, count * sizeof *old);
    for (uint32_t i = 0; i < count; i++)
        automaton->transitions.at[i] = old[order[i]];
    arena_free(pass);
    context_spend(automaton->context, count / 8);
}

/* A radix sort, least significant key first. */
static void sort_transitions(Automaton *automaton, Arena *scratch) {
    uint32_t count = automaton->transitions.size, widest = 0, symbols = 0;
    const Transition *transitions = automaton->transitions.at;
    for (uint32_t i = 0; i < count; i++) {
        widest = max_u32(widest, symbol_rank(automaton->context, transitions[i].symbol));
        symbols = max_u32(symbols, transitions[i].symbol + 1);
    }
    uint32_t *keys = ALLOC(scratch, uint32_t, count);
    for (uint32_t pass = 0; pass <= widest; pass++) {
        for (uint32_t i = 0; i < count; i++)
            keys[i] = sort_key(automaton, &transitions[i], pass ? widest - pass : NONE);
        permute(automaton, scratch, automaton->state_count, keys);
    }
    for (uint32_t i = 0; i < count; i++)
        keys[i] = transitions[i].symbol;
    permute(automaton, scratch, symbols, keys);
}

static int compare_transitions(const Automaton *automaton, const Transition *a, const Transition *b) {
    if (a->symbol != b->symbol)
        return compare_u32(a->symbol, b->symbol);
    int order = span_compare(transition_children(automaton, a), transition_children(automaton, b));
    return order ? order : compare_u32(a->target, b->target);
}

uint32_t automaton_find_transition(const Automaton *automaton, Transition wanted) {
    Span incoming = group_of(automaton->incoming, wanted.target);
    uint32_t low = 0, high = incoming.size - 1;
    while (low < high) {
        uint32_t middle = low + (high - low) / 2;
        if (compare_transitions(automaton, &automaton->transitions.at[incoming.at[middle]], &wanted) < 0)
            low = middle + 1;
        else
            high = middle;
    }
    return incoming.at[low];
}

static void finish_transitions(Automaton *automaton, Arena *scratch) {
    sort_transitions(automaton, scratch);
    Transition *transitions = automaton->transitions.at;
    Ids targets = {0};
    for (uint32_t i = 0; i < automaton->transitions.size; i++) {
        if (targets.size && transitions[targets.size - 1].target == transitions[i].target &&
            !compare_transitions(automaton, &transitions[targets.size - 1], &transitions[i]))
            continue;
        transitions[targets.size] = transitions[i];
        PUSH(scratch, targets, transitions[i].target);
    }
    automaton->transitions.size = targets.size;
    automaton->incoming = group_by(automaton->arena, automaton->state_count, ids_span(targets), NULL);
}

static int compare_epsilons(const void *left, const void *right) {
    const Epsilon *a = left, *b = right;
    return a->from != b->from ? compare_u32(a->from, b->from) : compare_u32(a->to, b->to);
}

static void finish_epsilons(Automaton *automaton, Arena *scratch) {
    Epsilon *epsilons = automaton->epsilons.at;
    if (automaton->epsilons.size)
        qsort(epsilons, automaton->epsilons.size, sizeof *epsilons, compare_epsilons);
    Ids from = {0}, to = {0};
    for (uint32_t i = 0; i < automaton->epsilons.size; i++) {
        if (from.size && compare_epsilons(&epsilons[from.size - 1], &epsilons[i]) == 0)
            continue;
        epsilons[from.size] = epsilons[i];
        PUSH(scratch, from, epsilons[i].from);
        PUSH(scratch, to, epsilons[i].to);
    }
    automaton->epsilons.size = from.size;
    automaton->epsilon_from = group_by(automaton->arena, automaton->state_count, ids_span(from), NULL);
    automaton->epsilon_to = group_by(automaton->arena, automaton->state_count, ids_span(to), NULL);
}

void automaton_finish(Automaton *automaton) {
    Arena *scratch = arena_new(automaton->arena);
    ids_make_set(&automaton->finals);
    finish_transitions(automaton, scratch);
    finish_epsilons(automaton, scratch);
    arena_free(scratch);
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
