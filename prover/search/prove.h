/* Deciding a statement, with a proof of either verdict. The arena owns the results. A limit raises
 * ERROR_LIMIT. Nothing here is trusted: the caller runs the checker before it gives a verdict. */
#ifndef PROVER_SEARCH_PROVE_H
#define PROVER_SEARCH_PROVE_H

#include "core/proof.h"

/* Tells whether a tree is in the input type and still shows what the input found showed. */
typedef struct {
    bool (*accepts)(void *state, Tree input);
    void *state;
} Judge;

/* Makes an input that the search found fit to show: small, and valid in ways that a type cannot express.
 * Returns a tree that the judge accepts, or NONE where it finds none that is fit. */
typedef struct {
    Tree (*edit)(void *state, Tree input, const Judge *judge);
    void *state;
} Editor;

typedef struct {
    Verdict verdict;
    const char *reason; /* why the verdict is UNKNOWN */
    Proof proof;
    /* The input on which the verdict rests, or NONE. With UNKNOWN: an input on which an approximate stage or
     * an undecided guard allows a fault, or NONE. */
    Tree input;
    Ids outputs; /* on that input, the tree after each stage (one for no stage), NONE where too large; empty
                    where the fault is that there is no output */
    Ids exceptions; /* with max_exceptions: the distinct outputs outside the type that the proof lists */
    /* Where the verdict is about all outputs: an input found to have none, which deserves a warning; or NONE.
     */
    Tree barren;
} Outcome;

/* `editor` may be NULL. The statement has no recorded run. */
Outcome prove(Arena *arena, const Statement *statement, const Editor *editor);

#endif
