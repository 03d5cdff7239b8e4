#include "prover/search/absence.h"

#include "prover/search/identity_step.h"

/* By state of the type: the states of the tree whose subtrees it accepts. */
static Groups accepted_subtrees(Arena *arena, const Automaton *type, const Automaton *tree) {
    Reach *reach = reach_new(arena, type);
    const Tree *subtrees = single_trees(arena, tree);
    Ids states = {0}, nodes = {0};
    for (uint32_t node = 0; node < tree->state_count; node++) {
        ids_append(arena, &states, reach_states(reach, reach_tree(reach, subtrees[node])));
        ids_fill(arena, &nodes, states.size, node);
    }
    return group_by(arena, type->state_count, ids_span(states), nodes.at);
}

Step *absence_step(Arena *arena, const Automaton *type, const Automaton *tree) {
    Arena *scratch = arena_new(arena);
    Groups accepted = accepted_subtrees(scratch, type, tree);
    Span *sets = ALLOC(scratch, Span, type->state_count);
    for (uint32_t state = 0; state < type->state_count; state++)
        sets[state] = group_of(accepted, state);
    Cover cover = cover_by_states(scratch, type, NULL);
    Step *step = identity_step(arena, &cover, sets);
    arena_free(scratch);
    return step;
}
