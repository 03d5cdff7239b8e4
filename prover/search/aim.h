/* What a search is after, and the ways in which a tower can be set up for it. The arena owns the results. */
#ifndef PROVER_SEARCH_AIM_H
#define PROVER_SEARCH_AIM_H

#include "prover/search/race.h"
#include "prover/search/split.h"
#include "prover/search/tower.h"

/* The goal is an output of the stages that is inside the type at the end, or else outside it. */
typedef struct {
    Pipeline stages; /* at least one */
    Reach *end;
    bool inside;
    bool is_identity; /* the claim has no stage */
} Aim;

/* No stage becomes the identity on the symbols of `from`. With a NULL `end`, every output is a goal. */
Aim aim_new(Arena *arena, Pipeline stages, const Automaton *from, const Automaton *end, bool inside);

/* The same without its first `count` stages. */
static inline Aim aim_after(Aim aim, uint32_t count) {
    aim.stages = (Pipeline){aim.stages.at + count, aim.stages.size - count};
    return aim;
}

static inline bool aim_is_met(const Aim *aim, Tree output) {
    const Automaton *end = aim->end->automaton;
    bool inside = end->tree != NONE
                      ? end->tree == output
                      : end->finals.size && reach_is_final(aim->end, reach_tree(aim->end, output));
    return inside == aim->inside;
}

static inline bool aim_is_one_tree(const Aim *aim) {
    return aim->inside && aim->end->automaton->tree != NONE;
}

/* The number of stages up to the last one with an equality guard. */
uint32_t aim_guarded_stages(const Aim *aim);

/* A tactic is a sum of these. The searches number their other tactics from TACTIC_OWN on. */
enum {
    TACTIC_PLAIN = 0,
    TACTIC_MERGE = 1,  /* one member for each value, which may stand for more outputs than there are */
    TACTIC_COPIES = 2, /* arguments cut down to as many members as can be used */
    TACTIC_UNDER = 4,  /* an undecided guard fails; without this it holds */
    TACTIC_EXACT = 8,  /* stages with guards get each tree as it is */
    TACTIC_OWN = 16,
};

Tower *aim_tower(Arena *arena, const Aim *aim, uint32_t tactic);

/* Whether a tactic sees only real outputs, and whether it sees all of them. */
bool tactic_is_under(const Aim *aim, uint32_t tactic);
bool tactic_is_over(const Aim *aim, uint32_t tactic);

/* Adds a tactic, and where there are guards its variant with TACTIC_UNDER. */
void lane_add_both_ways(Lane *lane, const Aim *aim, uint32_t tactic);

/* The first stage's table on trees, refined until its value for the start call on `input` is right. */
Table *tower_solve_tree(Arena *arena, Tower *tower, Tree input);

/* split_classes, with the tower refined to the end. */
Split tower_split(Arena *arena, Tower *tower, const Automaton *from, SplitMode mode);

#endif
