/* Short names, for people, of trees and symbols. They are users' text, so whoever shows one
 * escapes it. The arena owns the results. */
#ifndef PROVER_EXPLAIN_LABEL_H
#define PROVER_EXPLAIN_LABEL_H

#include "core/tree.h"

enum { NAME_LENGTH = 60 };

/* At most about `length` bytes of a string, with an ellipsis where it is cut. */
const char *label_clip(Arena *arena, const char *string, size_t length);

/* A symbol's name in the native syntax. */
const char *label_symbol(Arena *arena, Symbol symbol);

/* Where a long run of one unary symbol starts at `*tree`, moves to its last node. Returns its length, which
 * is at most `limit`, or else 1. */
uint32_t skip_run(Context *context, Tree *tree, uint32_t limit);

/* The top of a tree, in a few words. With `xml`, it is read as a list of nodes as far as it is one. */
const char *label_tree(Arena *arena, Tree tree, bool xml);

/* "1 fact", "2 facts". */
const char *label_count(Arena *arena, uint64_t count, const char *one, const char *many);

#endif
