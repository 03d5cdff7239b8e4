#include "prover/search/aim.h"

Aim aim_new(Arena *arena, Pipeline stages, const Automaton *from, const Automaton *end, bool inside) {
    bool is_identity = !stages.size;
    if (is_identity) {
        const Machine **identity = ALLOC(arena, const Machine *, 1);
        *identity = machine_identity(arena, automaton_alphabet(arena, from));
        stages = (Pipeline){identity, 1};
    }
    return (Aim){stages, reach_new(arena, end ? end : automaton_empty(arena)), end && inside, is_identity};
}

uint32_t aim_guarded_stages(const Aim *aim) {
    uint32_t count = aim->stages.size;
    while (count && !machine_has_guards(aim->stages.at[count - 1]))
        count--;
    return count;
}

Tower *aim_tower(Arena *arena, const Aim *aim, uint32_t tactic) {
    return tower_new(arena,
                     (TowerSetup){.stages = aim->stages,
                                  .end = set_domain(arena, aim->end, aim->inside, tactic & TACTIC_MERGE),
                                  .undecided_holds = !(tactic & TACTIC_UNDER),
                                  .exact_stages = tactic & TACTIC_EXACT ? aim_guarded_stages(aim) : 0,
                                  .bound_copies = tactic & TACTIC_COPIES});
}

bool tactic_is_under(const Aim *aim, uint32_t tactic) {
    return !(tactic & TACTIC_MERGE) && (tactic & TACTIC_UNDER || !aim_guarded_stages(aim));
}

bool tactic_is_over(const Aim *aim, uint32_t tactic) {
    return !(tactic & TACTIC_UNDER) || !aim_guarded_stages(aim);
}

void lane_add_both_ways(Lane *lane, const Aim *aim, uint32_t tactic) {
    lane_add(lane, tactic);
    if (aim_guarded_stages(aim))
        lane_add(lane, tactic | TACTIC_UNDER);
}

Table *tower_solve_tree(Arena *arena, Tower *tower, Tree input) {
    for (;;) {
        Arena *round = arena_new(arena);
        Table *table = tower_table(round, tower, NULL, true);
        /* An exact level runs its stage only when asked for a goal, and the calls of that count too. */
        value_goal(table->values, table_value(table, input, table->start_call));
        if (!tower_refine(tower))
            return table;
        arena_free(round);
    }
}

Split tower_split(Arena *arena, Tower *tower, const Automaton *from, SplitMode mode) {
    for (;;) {
        Arena *round = arena_new(arena);
        Split split = split_classes(round, from, tower_table(round, tower, NULL, false), mode, NULL);
        if (!tower_refine(tower))
            return split;
        arena_free(round);
    }
}
