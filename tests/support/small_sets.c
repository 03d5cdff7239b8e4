#include "tests/support/small_sets.h"

/* A new key is defined at once down to this depth, and below it in the next round. */
enum { MAX_LOOKUP_DEPTH = 100 };

Small *small_new(Arena *arena, uint32_t max_size) {
    Context *context = arena_context(arena);
    Small *small = ALLOC(arena, Small, 1);
    *small = (Small){.arena = arena,
                     .context = context,
                     .max_size = max_size,
                     .large = tree_make(context, symbol_named(context, "<large>", 0), NULL),
                     .sizes.arena = arena,
                     .sets.arena = arena,
                     .keys.arena = arena};
    intern(&small->sets, EMPTY_SPAN);
    map_put(&small->sizes, small->large, 0, max_size + 1);
    return small;
}

static uint32_t size_of(Small *small, Tree tree) {
    if (map_get(&small->sizes, tree, 0) == NONE)
        map_put(&small->sizes, tree, 0, (uint32_t)tree_size(small->context, tree));
    return map_get(&small->sizes, tree, 0);
}

Tree small_node(Small *small, Symbol symbol, const Tree *children) {
    uint32_t size = 1;
    context_spend(small->context, 1);
    for (uint32_t i = 0; i < symbol_rank(small->context, symbol); i++)
        size += size_of(small, children[i]);
    if (size > small->max_size)
        return small->large;
    Tree tree = tree_make(small->context, symbol, children);
    map_put(&small->sizes, tree, 0, size);
    return tree;
}

Tree small_tuple(Small *small, Span components) {
    context_spend(small->context, 1);
    return tree_make(small->context, symbol_named(small->context, "<tuple>", components.size), components.at);
}

SmallSet small_of(Small *small, Span trees) {
    Ids set = {0};
    ids_append(small->arena, &set, trees);
    ids_make_set(&set);
    context_spend(small->context, 1 + set.size);
    return intern(&small->sets, ids_span(set));
}

SmallSet small_union(Small *small, SmallSet a, SmallSet b) {
    if (a == NO_TREES || a == b)
        return b;
    Ids both = {0};
    ids_append(small->arena, &both, small_members(small, a));
    ids_append(small->arena, &both, small_members(small, b));
    return small_of(small, ids_span(both));
}

SmallSet small_product(Small *small, Symbol symbol, Span children) {
    Ids sizes = {0}, digits = {0}, results = {0};
    Tree *picked = ALLOC(small->arena, Tree, children.size);
    for (uint32_t i = 0; i < children.size; i++) {
        if (children.at[i] == NO_TREES)
            return NO_TREES;
        PUSH(small->arena, sizes, small_members(small, children.at[i]).size);
        PUSH(small->arena, digits, 0);
    }
    do {
        for (uint32_t i = 0; i < children.size; i++)
            picked[i] = small_members(small, children.at[i]).at[digits.at[i]];
        PUSH(small->arena, results,
             symbol == NONE ? small_tuple(small, (Span){picked, children.size})
                            : small_node(small, symbol, picked));
    } while (next_combination(digits.at, ids_span(sizes)));
    return small_of(small, ids_span(results));
}

static void update(Small *small, uint32_t key) {
    small->depth++;
    SmallSet found = small->define(small, intern_row(&small->keys, key));
    small->depth--;
    found = small_union(small, found, small->values.at[key]);
    small->changed |= found != small->values.at[key];
    small->values.at[key] = found;
}

SmallSet small_lookup(Small *small, Span key) {
    uint32_t number = intern(&small->keys, key);
    context_spend(small->context, 1);
    if (number == small->values.size) {
        PUSH(small->arena, small->values, NO_TREES);
        small->changed = true;
        if (small->depth < MAX_LOOKUP_DEPTH)
            update(small, number);
    }
    return small->values.at[number];
}

SmallSet small_solve(Small *small, Span key) {
    small_lookup(small, key);
    while (small->changed) {
        small->changed = false;
        for (uint32_t i = small->values.size; i-- > 0;)
            update(small, i);
    }
    return small_lookup(small, key);
}
