/* Where a tree breaks a type, and what the type expected there. The arena owns the results. */
#ifndef PROVER_COUNTEREXAMPLE_DIAGNOSE_H
#define PROVER_COUNTEREXAMPLE_DIAGNOSE_H

#include "format/load.h"
#include "prover/counterexample/validate.h"

/* For a tree that the type rejects. */
Fault type_fault(Arena *arena, const Automaton *type, Tree tree);

/* The first fault of an output that is outside the problem's --to. */
Fault diagnose(Arena *arena, const Problem *problem, Tree output);

#endif
