/* Trees with shared subtrees. The context owns them; equal trees have equal numbers, and a child's number is
 * below its parent's. A tree may be millions of nodes deep, so nothing recurses on one. */
#ifndef CORE_TREE_H
#define CORE_TREE_H

#include "core/symbol.h"

typedef uint32_t Tree;

/* `children` holds as many trees as the symbol's rank. */
Tree tree_make(Context *context, Symbol symbol, const Tree *children);

static inline Symbol tree_symbol(const Context *context, Tree tree) {
    return intern_row(&context->trees, tree).at[0];
}

static inline Span tree_children(const Context *context, Tree tree) {
    return intern_tail(&context->trees, tree, 1);
}

/* The distinct subtrees, in the order in which a left-to-right walk finishes them: children before parents,
 * the root last. The order depends on the tree alone. */
typedef struct {
    Ids nodes;
    Groups children; /* for each position, its children's positions */
} Subtrees;

Subtrees tree_subtrees(Arena *arena, Tree tree);

uint32_t tree_distinct_count(Context *context, Tree tree);

/* The number of nodes with sharing unfolded; infinity past the range of a double. */
double tree_size(Context *context, Tree tree);

bool tree_has_fresh(Context *context, Tree tree);

#endif
