/* Running one stage on every tree of a type at once, where each call gives the same bundle on all the trees
 * of a state. That proves a step, under ALL and under SOME alike. The arena owns the result. */
#ifndef PROVER_SEARCH_PASS_H
#define PROVER_SEARCH_PASS_H

#include "core/proof.h"
#include "prover/search/summary.h"

enum { CALL_VERTEX, CALL_STATE, CALL_WANT, CALL_ARGUMENTS };

typedef struct {
    uint32_t result;   /* a bundle; BLOCKED until it is known */
    uint32_t finished; /* how many calls had a result before it */
    bool started;
} PassCall;

typedef struct {
    uint32_t caller, callee;
    uint32_t earlier; /* use by the same caller of the same vertex, or NONE */
} PassUse;

typedef struct {
    Summaries *level;
    const Automaton *in;
    /* A call's vertex is a state of `in`, or for a stay call a transition, numbered after the states. */
    Interner keys;
    VEC(PassCall) calls;
    VEC(PassUse) uses;
    Automaton *out;  /* NULL for the last stage */
    Ids states;      /* of `out`, by element */
    uint32_t output; /* the element of the whole output, or NONE where there is none */
} Pass;

/* `in` has no epsilons and at most one final state, and each state has a transition from lower ones. So has
 * `out`, which is in `keep`. NULL where two trees of a state, or two alternatives, give different bundles, or
 * where a stay call leads back to itself. */
Pass *pass_run(Arena *arena, Arena *keep, Summaries *level, const Automaton *in);

Step *pass_step(Arena *arena, const Pass *pass, bool some);

#endif
