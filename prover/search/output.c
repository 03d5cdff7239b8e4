#include "prover/search/output.h"

#include "prover/search/derive.h"
#include "prover/search/direct.h"

/* A tree with much sharing can have few distinct subtrees and any number of nodes, so a large one is tried
 * too: first up to this many. */
enum { TRIAL_NODES = 1 << 16, SIZE_GROWTH = 8 };

Output first_output(Table *table, Tree input, uint32_t node_limit) {
    Arena *scratch = arena_new(table->arena);
    uint32_t entry = table_solve(table, input, table->start_call);
    Derivation *derivation = derivation_new(scratch, table, DERIVE_OUTPUT_ONLY, NULL);
    Machine *plan = derivation->plan;
    plan->start =
        derive(derivation, entry, value_goal(table->values, table->entries.at[entry].current.value));
    machine_finish(plan);
    Output output = {.size = derived_size(derivation, plan->start)};
    if (output.size > node_limit)
        node_limit = min_u32(node_limit, max_u32(TRIAL_NODES, 16 * plan->expressions.size));
    output.tree = direct_run(scratch, plan, input, (DirectOptions){.node_limit = node_limit})->output;
    arena_free(scratch);
    return output;
}

typedef struct {
    Arena *arena;
    const Aim *aim;
    Tree input, found;
} Sought;

static void seek_last(void *argument) {
    Sought *sought = argument;
    const Aim *aim = sought->aim;
    for (uint32_t size = 1; sought->found == NONE && size < NONE / SIZE_GROWTH; size *= SIZE_GROWTH) {
        Arena *scratch = arena_new(sought->arena);
        Tower *tower =
            tower_new(scratch, (TowerSetup){.stages = aim->stages,
                                            .end = small_tree_domain(scratch, aim->end, aim->inside, size),
                                            .exact_stages = aim_guarded_stages(aim)});
        Table *table = tower_solve_tree(scratch, tower, sought->input);
        uint32_t goal = value_goal(table->values, table_value(table, sought->input, table->start_call));
        for (uint32_t stage = 1; stage < aim->stages.size && goal != NONE; stage++) {
            table = tower->levels[stage].table;
            goal = value_goal(table->values,
                              table_value(table, tower->levels[stage].examples.at[goal], table->start_call));
        }
        sought->found = goal == NONE ? NONE : goal - 1;
        arena_free(scratch);
    }
}

Tree last_output(Arena *arena, const Aim *aim, Tree input, uint64_t effort) {
    if (aim_is_one_tree(aim))
        return aim->end->automaton->tree;
    Sought sought = {arena_new(arena), aim, input, NONE};
    context_attempt(arena_context(arena), effort, seek_last, &sought);
    arena_free(sought.arena);
    return sought.found;
}
