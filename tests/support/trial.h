/* A seeded random statement about kernel machines, and the judging of an outcome for it by the plain
 * semantics and by the checker. The trial's arena owns all of it. */
#ifndef TESTS_SUPPORT_TRIAL_H
#define TESTS_SUPPORT_TRIAL_H

#include "prover/search/prove.h"
#include "tests/support/random_machine.h"
#include "tests/support/reference.h"

/* A search that needs more work than this is left out. */
enum { TRIAL_EFFORT = 1 << 19 };

typedef struct {
    Arena *arena;
    Random random;
    Statement statement;
    bool guards;
    Outcome outcome;
} Trial;

/* The claim's max_exceptions, if any, is an upper bound. */
Trial trial_new(Context *context, uint64_t seed, uint32_t stage_count, Claim claim);

/* A few small inputs, and the outputs on one. */
Span trial_inputs(const Trial *trial);
TreeSet trial_outputs(const Trial *trial, Tree input);

/* Whether an output shows that a claim about all inputs is false, or that a membership is true. */
bool trial_is_goal(const Trial *trial, Tree output);

/* What is wrong with the outcome, which has a verdict; NULL where nothing is. */
const char *trial_fault(Trial *trial);

#endif
