/* The step of a proof about every input where the claim has no stage. */
#ifndef PROVER_SEARCH_IDENTITY_STEP_H
#define PROVER_SEARCH_IDENTITY_STEP_H

#include "prover/search/cover.h"

/* Each class has one fact, whose value is the class's set of states. The cover needs no table and no
 * vertices. The arena owns the step. */
Step *identity_step(Arena *arena, const Cover *cover, const Span *sets);

#endif
