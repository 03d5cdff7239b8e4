/* The intermediate type between two stages, made from what a draft used of the next stage's level: a state
 * for each element, a transition for each post, and epsilons for the order. */
#ifndef PROVER_SEARCH_MIDDLE_H
#define PROVER_SEARCH_MIDDLE_H

#include "prover/search/draft.h"
#include "prover/search/tower.h"

typedef struct {
    Reach *reach;   /* on the type */
    uint32_t *sets; /* by element: its set of `reach` */
    Cover cover;    /* for the next step */
} Middle;

typedef struct {
    const Table *table; /* that the draft came from */
    const Draft *draft;
    const Usage *usage;
    const Level *level;
    bool some;
} MiddleSetup;

/* The type is in `arena`, the rest in `scratch`. */
Middle middle_new(Arena *arena, Arena *scratch, const MiddleSetup *setup);

#endif
