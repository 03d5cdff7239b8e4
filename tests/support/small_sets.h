/* Sets of trees for the plain interpreters of the models. Every tree past a size counts as the one tree
 * `large`, so all sets are finite and a least fixed point is exact on the small trees. The arena owns them.
 */
#ifndef TESTS_SUPPORT_SMALL_SETS_H
#define TESTS_SUPPORT_SMALL_SETS_H

#include "core/map.h"
#include "core/tree.h"

/* Equal sets have equal numbers. */
typedef uint32_t SmallSet;
enum { NO_TREES = 0 };

typedef struct Small Small;
struct Small {
    Arena *arena;
    Context *context;
    uint32_t max_size;
    Tree large;
    Map sizes;
    Interner sets;

    /* The equations of small_solve: the set that a key stands for, in terms of small_lookup. */
    SmallSet (*define)(Small *small, Span key);
    const void *owner;
    Interner keys;
    Ids values;
    uint32_t depth;
    bool changed;
};

Small *small_new(Arena *arena, uint32_t max_size);

/* The node, or `large`. */
Tree small_node(Small *small, Symbol symbol, const Tree *children);

/* Several trees as one member of a set; it is never `large` itself. */
Tree small_tuple(Small *small, Span components);

SmallSet small_of(Small *small, Span trees);
SmallSet small_union(Small *small, SmallSet a, SmallSet b);

/* The nodes over every choice of children; with `symbol` NONE, the tuples. */
SmallSet small_product(Small *small, Symbol symbol, Span children);

static inline Span small_members(const Small *small, SmallSet set) {
    return intern_row(&small->sets, set);
}

/* For `define`: what is known so far of a key. */
SmallSet small_lookup(Small *small, Span key);

/* The key's set in the least solution. */
SmallSet small_solve(Small *small, Span key);

#endif
