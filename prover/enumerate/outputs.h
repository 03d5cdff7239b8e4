/* Lists the output language of a pipeline, without repeats. The arena owns an enumeration.
 *
 * Inputs are tried smallest first, and the outputs on each come from ever larger samples. Where either brings
 * nothing new for long, the search is asked for an output that has not been listed, which skips ahead or ends
 * the list. */
#ifndef PROVER_ENUMERATE_OUTPUTS_H
#define PROVER_ENUMERATE_OUTPUTS_H

#include "prover/search/query.h"

/* An output on one input that is not among `known`, or NONE. One with more than `node_limit` distinct
 * subtrees raises ERROR_LIMIT, with its size. */
Tree output_on(Arena *arena, Pipeline stages, Tree input, Span known, uint32_t node_limit);

typedef struct Enumeration Enumeration;

Enumeration *enumeration_new(Arena *arena, Pipeline stages, const Automaton *from, uint32_t node_limit);

/* An output that has not been given before, or NONE where there is no other. */
Tree enumeration_next(Enumeration *enumeration);

#endif
