/* Refuting a claim about stylesheets by a real run, which the certificate then records. The problem need only
 * have been read. The arena owns the results. */
#ifndef PROVER_XSLT_REFUTE_H
#define PROVER_XSLT_REFUTE_H

#include "prover/counterexample/diagnose.h"

typedef struct {
    bool found;
    Statement statement; /* with the recorded run */
    Ids outputs;         /* on its input, after each stage */
    Findings findings;   /* distinct faults, the recorded one first; none for --never */
    uint32_t runs;       /* how many inputs were tried */
    const char *trouble; /* why the first run that proved nothing did so, or NULL */
} Refutation;

/* Whether one run can refute such a claim. */
bool run_can_refute(Claim claim);

/* `candidate` is an input on which the model allows a fault, or NONE. A recorded run is about strings as they
 * are, so once one is found no symbol of the context is fresh. */
Refutation refute_by_running(Arena *arena, Problem *problem, Tree candidate);

#endif
