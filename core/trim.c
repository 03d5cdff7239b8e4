#include "core/trim.h"

#include "core/heap.h"

Groups automaton_uses(Arena *arena, const Automaton *automaton) {
    Arena *scratch = arena_new(arena);
    Ids states = {0}, users = {0};
    for (uint32_t i = 0; i < automaton->transitions.size; i++) {
        ids_append(scratch, &states, transition_children(automaton, &automaton->transitions.at[i]));
        ids_fill(scratch, &users, states.size, i);
    }
    Groups uses = group_by(arena, automaton->state_count, ids_span(states), users.at);
    arena_free(scratch);
    return uses;
}

/* Knuth's generalisation of Dijkstra's algorithm. An item of the heap is a transition, or an epsilon numbered
 * after the transitions. */
typedef struct {
    const Automaton *automaton;
    Arena *arena;
    Groups uses;
    uint32_t *waiting; /* by transition: children without a tree */
    double *size, *weight;
    uint32_t *made_by; /* by state: the item that gave it its smallest tree, or NONE */
    Ids order;         /* the states that hold trees, smallest first */
    Heap heap;
} Smallest;

static void offer(Smallest *search, uint32_t target, double weight, uint32_t item) {
    if (search->size[target] == 0 || weight < search->size[target]) {
        search->size[target] = weight;
        heap_push(search->arena, &search->heap, weight, item);
    }
}

static void settle(Smallest *search, uint32_t state, Weighed by) {
    const Automaton *automaton = search->automaton;
    search->made_by[state] = by.item;
    PUSH(search->arena, search->order, state);
    Span uses = group_of(search->uses, state), epsilons = group_of(automaton->epsilon_from, state);
    for (uint32_t i = 0; i < uses.size; i++) {
        uint32_t user = uses.at[i];
        search->weight[user] += by.weight;
        if (--search->waiting[user] == 0)
            offer(search, automaton->transitions.at[user].target, search->weight[user] + 1, user);
    }
    for (uint32_t i = 0; i < epsilons.size; i++)
        offer(search, automaton->epsilons.at[epsilons.at[i]].to, by.weight,
              automaton->transitions.size + epsilons.at[i]);
}

static Smallest find_smallest(Arena *arena, const Automaton *automaton) {
    uint32_t count = automaton->transitions.size;
    Smallest search = {.automaton = automaton,
                       .arena = arena,
                       .uses = automaton_uses(arena, automaton),
                       .waiting = ALLOC(arena, uint32_t, count),
                       .size = ALLOC(arena, double, automaton->state_count),
                       .weight = ALLOC(arena, double, count),
                       .made_by = arena_nones(arena, automaton->state_count)};
    for (uint32_t i = 0; i < count; i++) {
        search.waiting[i] = symbol_rank(automaton->context, automaton->transitions.at[i].symbol);
        if (!search.waiting[i])
            offer(&search, automaton->transitions.at[i].target, 1, i);
    }
    while (search.heap.size) {
        Weighed next = heap_pop(&search.heap);
        uint32_t state = next.item < count ? automaton->transitions.at[next.item].target
                                           : automaton->epsilons.at[next.item - count].to;
        if (search.made_by[state] == NONE)
            settle(&search, state, next);
        context_spend(automaton->context, 1);
    }
    return search;
}

static Tree *build_trees(Arena *arena, const Smallest *search) {
    const Automaton *automaton = search->automaton;
    Tree *trees = arena_nones(arena, automaton->state_count);
    Ids children = {0};
    for (uint32_t i = 0; i < search->order.size; i++) {
        uint32_t state = search->order.at[i], item = search->made_by[state];
        if (item >= automaton->transitions.size) {
            trees[state] = trees[automaton->epsilons.at[item - automaton->transitions.size].from];
            continue;
        }
        const Transition *transition = &automaton->transitions.at[item];
        Span states = transition_children(automaton, transition);
        children.size = 0;
        for (uint32_t j = 0; j < states.size; j++)
            PUSH(search->arena, children, trees[states.at[j]]);
        trees[state] = tree_make(automaton->context, transition->symbol, children.at);
    }
    return trees;
}

Tree *automaton_smallest_trees(Arena *arena, const Automaton *automaton) {
    Arena *scratch = arena_new(arena);
    Smallest search = find_smallest(scratch, automaton);
    Tree *trees = build_trees(arena, &search);
    arena_free(scratch);
    return trees;
}

Tree automaton_example(const Automaton *automaton) {
    if (automaton->tree != NONE)
        return automaton->tree;
    Arena *scratch = arena_new(automaton->context->arena);
    Smallest search = find_smallest(scratch, automaton);
    Tree example = NONE;
    for (uint32_t i = 0; i < search.order.size && example == NONE; i++) {
        if (set_contains(ids_span(automaton->finals), search.order.at[i])) {
            search.order.size = i + 1;
            example = build_trees(scratch, &search)[search.order.at[i]];
        }
    }
    arena_free(scratch);
    return example;
}

/* The states that hold trees and lead to a final state. */
static bool *find_useful(const Smallest *search) {
    const Automaton *automaton = search->automaton;
    bool *useful = ALLOC(search->arena, bool, automaton->state_count);
    Ids stack = {0};
    ids_append(search->arena, &stack, ids_span(automaton->finals));
    while (stack.size) {
        uint32_t state = POP(stack);
        if (useful[state] || search->made_by[state] == NONE)
            continue;
        useful[state] = true;
        Span incoming = group_of(automaton->incoming, state),
             epsilons = group_of(automaton->epsilon_to, state);
        for (uint32_t i = 0; i < incoming.size; i++)
            if (!search->waiting[incoming.at[i]])
                ids_append(search->arena, &stack,
                           transition_children(automaton, &automaton->transitions.at[incoming.at[i]]));
        for (uint32_t i = 0; i < epsilons.size; i++)
            PUSH(search->arena, stack, automaton->epsilons.at[epsilons.at[i]].from);
    }
    return useful;
}

Automaton *automaton_trim(Arena *arena, const Automaton *automaton) {
    Automaton *trimmed = automaton_new(arena);
    Arena *scratch = arena_new(arena);
    Smallest search = find_smallest(scratch, automaton);
    const bool *useful = find_useful(&search);
    uint32_t *renamed = arena_nones(scratch, automaton->state_count);
    for (uint32_t state = 0; state < automaton->state_count; state++)
        if (useful[state])
            renamed[state] = automaton_add_state(trimmed, automaton_state_name(automaton, state));
    for (uint32_t i = 0; i < automaton->finals.size; i++)
        if (useful[automaton->finals.at[i]])
            automaton_add_final(trimmed, renamed[automaton->finals.at[i]]);
    Ids children = {0};
    for (uint32_t i = 0; i < automaton->transitions.size; i++) {
        const Transition *transition = &automaton->transitions.at[i];
        if (search.waiting[i] || !useful[transition->target])
            continue;
        Span old = transition_children(automaton, transition);
        children.size = 0;
        for (uint32_t j = 0; j < old.size; j++)
            PUSH(scratch, children, renamed[old.at[j]]);
        automaton_add_transition(trimmed, transition->symbol, children.at, renamed[transition->target]);
    }
    for (uint32_t i = 0; i < automaton->epsilons.size; i++) {
        Epsilon epsilon = automaton->epsilons.at[i];
        if (useful[epsilon.from] && useful[epsilon.to])
            automaton_add_epsilon(trimmed, renamed[epsilon.from], renamed[epsilon.to]);
    }
    arena_free(scratch);
    automaton_finish(trimmed);
    return trimmed;
}
