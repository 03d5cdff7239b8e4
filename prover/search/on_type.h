/* Searching a type for an input that has an output that is a goal, or for one that has none. The arena owns
 * the results. */
#ifndef PROVER_SEARCH_ON_TYPE_H
#define PROVER_SEARCH_ON_TYPE_H

#include "prover/search/aim.h"

typedef struct {
    const Automaton *from;
    bool with_goal; /* which of the two inputs is sought */
    /* Where not NULL and there is no such input, the chain gets the steps that prove it: under ALL where a
     * goal was sought, else under SOME. */
    Chain *chain;
} TypeQuestion;

typedef struct {
    Answer answer; /* whether there is such an input; undecided only because of a guard */
    Tree input;    /* that input; where undecided, one that may be it, or NONE */
} TypeFinding;

TypeFinding decide_on_type(Arena *arena, const Aim *aim, TypeQuestion question);

#endif
