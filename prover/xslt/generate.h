/* Random documents of a DTD, and random edits of them. The same calls give the same documents. An edit may
 * leave a document invalid, and IDs are left to the caller. The arena owns the generator, and the context the
 * trees. */
#ifndef PROVER_XSLT_GENERATE_H
#define PROVER_XSLT_GENERATE_H

#include "prover/counterexample/samples.h"
#include "prover/counterexample/spots.h"
#include "prover/xslt/vocabulary.h"

typedef struct {
    Context *context;
    const Dtd *dtd;
    Samples *samples;
    Vocabulary *vocabulary;
    uint64_t seed;
    uint32_t room; /* how many more nodes the work at hand may add by choice */
    Spots spots;
} Generator;

Generator *generator_new(Arena *arena, const Dtd *dtd, Vocabulary *vocabulary);
uint32_t generate_below(Generator *generator, uint32_t bound);

/* A list of one element, with about so many nodes more than it needs. The element must have a valid form. */
Tree generate_element(Generator *generator, Symbol element, uint32_t room);

/* The first element of a list with text if it can begin with some, and every attribute that is mentioned. */
Tree generate_filled(Generator *generator, Tree element);

/* A document with the namespace declarations that its root may have, on which most templates depend. */
Tree generate_namespaces(Generator *generator, Tree document);

Tree generate_edit(Generator *generator, Tree document);

#endif
