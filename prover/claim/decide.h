/* From a problem to a verdict with its proof, and with what a person needs to understand it. The arena owns
 * the results. Nothing here is trusted: the caller runs the checker before it gives the verdict. */
#ifndef PROVER_CLAIM_DECIDE_H
#define PROVER_CLAIM_DECIDE_H

#include "prover/counterexample/diagnose.h"
#include "prover/search/prove.h"

typedef struct {
    Statement statement; /* what the proof is about: the problem's, or that of a recorded run */
    Outcome outcome;     /* its `outputs` has a tree for each stage of the problem, not for each machine */
    Findings findings;   /* of a refuted typecheck; the first is on the outcome's input */
} Decision;

/* The problem has been read, and not yet translated. */
Decision decide(Arena *arena, Problem *problem);

#endif
