/* Where a tree breaks a type, and what the type expected there. The arena owns the results. */
#ifndef PROVER_COUNTEREXAMPLE_DIAGNOSE_H
#define PROVER_COUNTEREXAMPLE_DIAGNOSE_H

#include "format/load.h"
#include "prover/counterexample/validate.h"

/* An input whose output breaks the type. */
typedef struct {
    Tree input, output;
    Fault fault;
    Place instruction; /* the XSLT instruction that wrote the node at fault; all zero where not known */
} Finding;

typedef VEC(Finding) Findings;

/* For a tree that the type rejects. */
Fault type_fault(Arena *arena, const Automaton *type, Tree tree);

/* The first fault of an output that is outside the problem's --to. */
Fault diagnose(Arena *arena, const Problem *problem, Tree output);

#endif
