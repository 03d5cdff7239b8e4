/* What the expressions of some stylesheets mention, as hints for documents that take each branch. The arena
 * owns it, and the context its strings. */
#ifndef PROVER_XSLT_VOCABULARY_H
#define PROVER_XSLT_VOCABULARY_H

#include "format/load.h"

typedef struct {
    Ids strings;  /* a set: literals, numbers and their neighbours, and some awkward strings */
    Ids counts;   /* a set: lengths of lists that a test may ask for */
    Names names;  /* local names of elements and attributes */
    Groups hints; /* by name: the strings of the expressions that it stands in */
} Vocabulary;

Vocabulary *vocabulary_of(Arena *arena, const Problem *problem);

/* The number of an element or attribute among the names, or NONE. */
uint32_t vocabulary_name(Vocabulary *vocabulary, const Context *context, Symbol symbol);

#endif
