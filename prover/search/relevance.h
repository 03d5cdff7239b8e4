/* Which states of the output type can matter, for each state of a machine on each state of the input type.
 * Two trees whose answers differ only in other states are alike in every input, so an inferred type need not
 * tell them apart. The arena owns the result. */
#ifndef PROVER_SEARCH_RELEVANCE_H
#define PROVER_SEARCH_RELEVANCE_H

#include "prover/search/split.h"

/* The table's elements are the sets of `out`. */
Lens *relevance_lens(Arena *arena, const Automaton *in, Table *table, Reach *out);

#endif
