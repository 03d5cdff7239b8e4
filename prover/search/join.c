#include "prover/search/join.h"

/* NULL after an alarm. */
static Table *solve(Arena *arena, Tower *tower, const Automaton *type, bool decide_guards) {
    for (;;) {
        Arena *round = arena_new(arena);
        Table *table = tower_table(round, tower, type, decide_guards);
        bool alarm = false;
        for (uint32_t i = 0; i < type->finals.size; i++)
            alarm |=
                value_goal(table->values, table_value(table, type->finals.at[i], table->start_call)) != NONE;
        if (!tower_refine(tower))
            return alarm ? NULL : table;
        arena_free(round);
    }
}

Solved join_states(Arena *arena, const Aim *aim, const Automaton *from) {
    Tower *tower = aim_tower(arena, aim, TACTIC_MERGE);
    Table *table = solve(arena, tower, from, true);
    return table ? (Solved){tower, aim->end, cover_by_states(arena, from, table), false} : (Solved){0};
}

Solved join_shapes(Arena *arena, const Aim *aim, const Automaton *from) {
    TowerSetup shapes = {.stages = aim->stages, .end = shape_domain(arena), .undecided_holds = true};
    Cover cover = tower_split(arena, tower_new(arena, shapes), from, SPLIT_KEEP_ALL).cover;
    Tower *tower = aim_tower(arena, aim, TACTIC_MERGE);
    Table *table = solve(arena, tower, cover_type(arena, &cover, NULL), false);
    return table ? (Solved){tower, aim->end, cover_on_type(arena, &cover, table), false} : (Solved){0};
}
