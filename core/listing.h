/* Lists the trees of a type, fewest nodes first, each once. The arena owns a listing.
 *
 * This is a best-first search over derivations, guided by the smallest context of each state, so it builds
 * only subtrees of the trees that are due. */
#ifndef CORE_LISTING_H
#define CORE_LISTING_H

#include "core/automaton.h"

typedef struct Listing Listing;

Listing *listing_new(Arena *arena, const Automaton *type);

/* NONE after the last tree. */
Tree listing_next(Listing *listing);

#endif
