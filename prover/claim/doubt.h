/* Why a claim about stylesheets stays open, in words. The arena owns them. */
#ifndef PROVER_CLAIM_DOUBT_H
#define PROVER_CLAIM_DOUBT_H

#include "prover/search/prove.h"
#include "prover/xslt/refute.h"

/* The reason for UNKNOWN, given the search's on the model and the real runs that refuted nothing. What does
 * not fit on one line goes into the problem's notes. */
const char *describe_doubt(Arena *arena, Problem *problem, const Outcome *model, const Refutation *runs);

#endif
