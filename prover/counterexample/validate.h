/* Validation against a DTD, for people: every fault with its place. The arena owns the results. */
#ifndef PROVER_COUNTEREXAMPLE_VALIDATE_H
#define PROVER_COUNTEREXAMPLE_VALIDATE_H

#include "format/xml/dtd.h"

typedef struct {
    Ids path;             /* the children, from 0, that lead from the root to the node at fault */
    const char *place;    /* the same for people: "/html/body/ul[2]", or "child 2 of g at the root" */
    const char *found;    /* a clause: "<ul> ends too early" */
    const char *expected; /* a phrase: "<li>" */
} Fault;

typedef VEC(Fault) Faults;

/* The faults against a DTD, in document order, and at most `limit` of them. None where the tree is in
 * dtd_output_type. */
Faults dtd_faults(Arena *arena, const Dtd *dtd, Symbol root, Tree tree, uint32_t limit);

#endif
