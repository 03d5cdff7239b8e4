/* Goal-directed search for one output of a by-name machine on one input. It matches right sides against the
 * wanted tree from the top, depth first, and looks at an argument only where the parameter is used.
 *
 * What it finds about a call is kept as a lemma, with the few answers about the arguments that it rests on.
 * The lemma then settles every call whose arguments answer alike, as a learnt clause does in a SAT solver.
 * The search cuts stay recursion short, so a failure proves nothing. The arena owns the result. */
#ifndef PROVER_SEARCH_MATCH_H
#define PROVER_SEARCH_MATCH_H

#include "core/proof.h"

typedef struct Matcher Matcher;

/* NULL where it finds no way to the output. */
Matcher *match_output(Arena *arena, const Machine *machine, Tree input, Tree output);

/* The SOME-IN step between the types of the two trees. `arena` owns it. */
Step *match_step(Arena *arena, const Matcher *matcher, const Automaton *in, const Automaton *out);

#endif
