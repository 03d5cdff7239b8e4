/* Where a tree breaks a type, and what the type expected there. The arena owns the results. */
#ifndef PROVER_COUNTEREXAMPLE_DIAGNOSE_H
#define PROVER_COUNTEREXAMPLE_DIAGNOSE_H

#include "format/load.h"

typedef struct {
    Ids path;             /* the children, from 0, that lead from the root to the node at fault */
    const char *place;    /* the same for people: "/html/body/ul[2]", or "f, child 2 of g at the root" */
    const char *found;    /* a clause: "<ul> ends too early" */
    const char *expected; /* a phrase: "<li>" */
} Fault;

typedef VEC(Fault) Faults;

/* The faults against a DTD, in document order, and at most `limit` of them. None where the tree is in
 * dtd_output_type. */
Faults dtd_faults(Arena *arena, const Dtd *dtd, Symbol root, Tree tree, uint32_t limit);

/* For a tree that the type rejects. */
Fault type_fault(Arena *arena, const Automaton *type, Tree tree);

/* The first fault of an output that is outside the problem's --to. */
Fault diagnose(Arena *arena, const Problem *problem, Tree output);

#endif
