/* A step whose facts still speak of a table's calls and values: those that the root needs, and no others. */
#ifndef PROVER_SEARCH_DRAFT_H
#define PROVER_SEARCH_DRAFT_H

#include "prover/search/cover.h"

typedef struct {
    Step *step;
    Ids roots; /* the elements that Out must accept, or reject */
} Draft;

/* The step is in `arena`, the rest in `scratch`. Each notes what it relies on in `usage`, unless that is
 * NULL. Under ALL no class of a final state may have a goal among its outputs; under SOME each must. */
Draft draft_all(Arena *arena, Arena *scratch, const Cover *cover, Usage *usage);
Draft draft_some(Arena *arena, Arena *scratch, const Cover *cover, Usage *usage);

#endif
