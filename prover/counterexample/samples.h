/* Small valid elements of a DTD, made to order. Each result is a list of one element, or NONE where the DTD
 * allows none. Every open value is the fresh name, so IDs may repeat and references dangle. The arena owns
 * the tables, and the context the trees. */
#ifndef PROVER_COUNTEREXAMPLE_SAMPLES_H
#define PROVER_COUNTEREXAMPLE_SAMPLES_H

#include "format/xml/dtd.h"

typedef struct Samples Samples;

Samples *samples_new(Arena *arena, const Dtd *dtd);

/* A string that fits, or NONE where none does. */
Symbol sample_value(const Dtd *dtd, const DtdAttribute *attribute);

Tree sample_smallest(const Samples *samples, Symbol element);

/* The smallest list that takes a state of the content models to the end, or NONE. */
Tree sample_ending(const Samples *samples, uint32_t state);

/* The set of elements that a valid `parent` can have as children. */
Span sample_children(const Samples *samples, Symbol parent);

/* A `parent` that has these elements among its children, in this order. */
Tree sample_parent(Samples *samples, Symbol parent, Span children);

/* An `ancestor` that is the element `inner`, or holds it at the least depth. */
Tree sample_around(Samples *samples, Symbol ancestor, Tree inner);

/* The first node of a list with this attribute added or replaced, and the rest of the list as it was. */
Tree with_attribute(Context *context, Tree element, Symbol attribute, Symbol value);

#endif
