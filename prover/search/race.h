/* Taking turns between searches, none of which is best on every claim. Each starts afresh with more effort in
 * every round, so the race costs a small multiple of its winner, and its result does not depend on a clock.
 */
#ifndef PROVER_SEARCH_RACE_H
#define PROVER_SEARCH_RACE_H

#include "core/context.h"

enum { MAX_TACTICS = 6 };

/* Tactics in order: the next is tried once one has run to its end without an answer. */
typedef struct {
    uint32_t tactics[MAX_TACTICS];
    uint32_t count;
    uint32_t handicap; /* it gets its effort divided by two to this power */
    bool endless;      /* it may never end, so it gives up some time after the other lanes have */
} Lane;

static inline void lane_add(Lane *lane, uint32_t tactic) {
    lane->tactics[lane->count++] = tactic;
}

typedef struct {
    /* True where it has the answer; what it made in `arena` then lasts as long as the race's own. */
    bool (*run)(void *state, Arena *arena, uint32_t tactic);
    void *state;
    Lane *lanes;
    uint32_t lane_count;
    uint64_t effort; /* of the first round */
} Race;

/* False where every lane has ended without an answer. */
bool race_run(Arena *arena, Race race);

#endif
