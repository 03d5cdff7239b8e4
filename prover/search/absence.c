#include "prover/search/absence.h"

#include "prover/search/cover.h"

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
    Step *step = step_new(arena);
    Holdings holdings = {.arena = scratch};
    uint32_t call = intern(&step->calls, SPAN(0));
    for (uint32_t state = 0; state < type->state_count; state++) {
        uint32_t value = intern(&step->values, SPAN(1, 1, intern(&step->sets, group_of(accepted, state))));
        if (value == step->facts.size)
            PUSH(arena, step->facts, (Fact){.call = call, .value = value});
        holdings_add(&holdings, state, value);
    }
    Cover cover = cover_by_states(scratch, type, NULL);
    step_lay_out(step, &cover, &holdings);
    arena_free(scratch);
    return step;
}
