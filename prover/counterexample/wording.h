/* Nodes, places and lists of alternatives in words. The arena owns the results. */
#ifndef PROVER_COUNTEREXAMPLE_WORDING_H
#define PROVER_COUNTEREXAMPLE_WORDING_H

#include "core/tree.h"

typedef VEC(const char *) Phrases;

/* "a, b or c", sorted and without repeats; a long list ends with a count. It sorts the phrases in place. */
const char *alternatives(Arena *arena, Phrases phrases);

/* What a symbol encodes: "<p>", "the attribute id", "text". A long string is cut short. */
const char *xml_phrase(Arena *arena, Symbol symbol);

/* A symbol in the native syntax, with `_` for each child. */
const char *term_phrase(Arena *arena, Symbol symbol);

/* Where a path of children leads: "/html/body/ul[2]/@id". At the end of a list, that is its element. */
const char *xml_place(Arena *arena, Tree tree, Span path);

/* The same for any tree: "child 2 of g, child 1 of f at the root". */
const char *term_place(Arena *arena, Tree tree, Span path);

#endif
