/* The trees behind a goal that a tower has found on one input. The tower itself builds only examples. */
#ifndef PROVER_SEARCH_OUTPUT_H
#define PROVER_SEARCH_OUTPUT_H

#include "prover/search/aim.h"

typedef struct {
    Tree tree;   /* NONE where it would pass the limit */
    double size; /* then its number of nodes */
} Output;

/* An output of the table's stage from which the later stages reach the goal. */
Output first_output(Table *table, Tree input, uint32_t node_limit);

/* An output of the last stage that is a goal, found without building the trees before it. NONE where there is
 * no small one that `effort` suffices for. */
Tree last_output(Arena *arena, const Aim *aim, Tree input, uint64_t effort);

#endif
