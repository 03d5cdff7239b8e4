/* From a finished search to the steps of a chain. */
#ifndef PROVER_SEARCH_CHAIN_H
#define PROVER_SEARCH_CHAIN_H

#include "prover/search/cover.h"
#include "prover/search/tower.h"

typedef struct {
    const Tower *tower; /* refined to the end */
    const Reach *end;   /* whose sets are the elements of the tower's last domain */
    Cover cover;        /* for its first stage */
    bool some;
} Solved;

/* Appends a step for each stage of the tower. The arena owns them. */
void chain_extend(Arena *arena, Chain *chain, const Solved *solved);

#endif
