#include "core/tree.h"

#include "core/map.h"

/* Most trees are the only one with their newest child, and every leaf is the only one with its symbol. */
Tree tree_make(Context *context, Symbol symbol, const Tree *children) {
    Span below = {children, symbol_rank(context, symbol)};
    uint32_t anchor = below.size ? 0 : 2 * symbol + 1;
    for (uint32_t i = 0; i < below.size; i++)
        anchor = max_u32(anchor, 2 * children[i]);
    return intern_anchored(&context->trees, anchor, SPAN(symbol), below);
}

typedef struct {
    Tree tree;
    uint32_t next_child;
} Visit;

/* The positions given so far. A table by tree number is the faster, but it is as long as the store, so a walk
 * starts with a hash table and changes over when it has grown enough to pay for that. */
typedef struct {
    Map sparse;
    uint32_t *dense;
} Positions;

enum { DENSE_SHARE = 64 };

static uint32_t position_of(const Positions *positions, Tree tree) {
    return positions->dense ? positions->dense[tree] : map_get(&positions->sparse, tree, 0);
}

static void record_last(Positions *positions, Ids nodes, Tree root) {
    if (positions->dense) {
        positions->dense[LAST(nodes)] = nodes.size - 1;
    } else if (nodes.size < root / DENSE_SHARE) {
        map_put(&positions->sparse, LAST(nodes), 0, nodes.size - 1);
    } else {
        positions->dense = arena_nones(positions->sparse.arena, (size_t)root + 1);
        for (uint32_t i = 0; i < nodes.size; i++)
            positions->dense[nodes.at[i]] = i;
    }
}

Subtrees tree_subtrees(Arena *arena, Tree tree) {
    Context *context = arena_context(arena);
    Arena *scratch = arena_new(arena);
    Positions positions = {.sparse = {.arena = scratch}};
    Ids nodes = {0}, starts = {0}, children = {0};
    VEC(Visit) stack = {0};
    RESERVE(arena, children, 1);
    PUSH(arena, starts, 0);
    PUSH(scratch, stack, (Visit){tree, 0});
    while (stack.size) {
        Span below = tree_children(context, LAST(stack).tree);
        if (LAST(stack).next_child < below.size) {
            Tree child = below.at[LAST(stack).next_child++];
            if (position_of(&positions, child) == NONE)
                PUSH(scratch, stack, (Visit){child, 0});
            continue;
        }
        for (uint32_t i = 0; i < below.size; i++)
            PUSH(arena, children, position_of(&positions, below.at[i]));
        PUSH(arena, starts, children.size);
        PUSH(arena, nodes, POP(stack).tree);
        record_last(&positions, nodes, tree);
        context_spend(context, 1);
    }
    arena_free(scratch);
    return (Subtrees){nodes, {starts.at, children.at}};
}

uint32_t tree_distinct_count(Context *context, Tree tree) {
    Arena *scratch = arena_new(context->arena);
    uint32_t count = tree_subtrees(scratch, tree).nodes.size;
    arena_free(scratch);
    return count;
}

double tree_size(Context *context, Tree tree) {
    Arena *scratch = arena_new(context->arena);
    Subtrees subtrees = tree_subtrees(scratch, tree);
    double *sizes = ALLOC(scratch, double, subtrees.nodes.size), size = 0;
    for (uint32_t i = 0; i < subtrees.nodes.size; i++) {
        Span children = group_of(subtrees.children, i);
        size = 1;
        for (uint32_t j = 0; j < children.size; j++)
            size += sizes[children.at[j]];
        sizes[i] = size;
    }
    arena_free(scratch);
    return size;
}

bool tree_has_fresh(Context *context, Tree tree) {
    if (!context->fresh_symbols.size)
        return false;
    Arena *scratch = arena_new(context->arena);
    Ids nodes = tree_subtrees(scratch, tree).nodes;
    bool found = false;
    for (uint32_t i = 0; i < nodes.size && !found; i++)
        found = symbol_is_fresh(context, tree_symbol(context, nodes.at[i]));
    arena_free(scratch);
    return found;
}
