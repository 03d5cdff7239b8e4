/* Trying the inputs of a type one by one, smallest first, for a series of aims with ever fewer goals. The
 * arena owns a prober. */
#ifndef PROVER_SEARCH_PROBE_H
#define PROVER_SEARCH_PROBE_H

#include "core/listing.h"
#include "prover/search/aim.h"

typedef struct {
    Arena *arena;
    Listing *listing;
    Tree next; /* the inputs before it had no goal; NONE after the last */
} Prober;

Prober prober_new(Arena *arena, const Automaton *from);

/* The next input with a goal, or NONE where `effort` does not reach one. */
Tree prober_find(Prober *prober, const Aim *aim, uint64_t effort);

#endif
