/* The domain of domain.h whose elements are small trees. */
#include "prover/search/domain.h"

enum { TOO_LARGE = 0 };

typedef struct {
    Domain domain;
    Reach *reach;
    bool inside;
    uint32_t size_limit;
    Map sizes;
    Ids children;
} SmallTrees;

static uint32_t post(Domain *domain, Symbol symbol, Span children) {
    SmallTrees *trees = (SmallTrees *)domain;
    uint64_t size = 1;
    trees->children.size = 0;
    for (uint32_t i = 0; i < children.size; i++) {
        if (children.at[i] == TOO_LARGE)
            return TOO_LARGE;
        size += map_get(&trees->sizes, children.at[i], 0);
        PUSH(trees->sizes.arena, trees->children, children.at[i] - 1);
    }
    if (size > trees->size_limit)
        return TOO_LARGE;
    uint32_t element = tree_make(trees->reach->automaton->context, symbol, trees->children.at) + 1;
    map_put(&trees->sizes, element, 0, (uint32_t)size);
    return element;
}

static bool below(Domain *domain, uint32_t lower, uint32_t higher) {
    SmallTrees *trees = (SmallTrees *)domain;
    if (lower == TOO_LARGE || higher == TOO_LARGE)
        return lower == TOO_LARGE;
    int order = span_compare(SPAN(map_get(&trees->sizes, lower, 0), lower),
                             SPAN(map_get(&trees->sizes, higher, 0), higher));
    return order > 0 && reach_tree(trees->reach, lower - 1) == reach_tree(trees->reach, higher - 1);
}

static bool is_goal(Domain *domain, uint32_t element) {
    SmallTrees *trees = (SmallTrees *)domain;
    return element != TOO_LARGE &&
           reach_is_final(trees->reach, reach_tree(trees->reach, element - 1)) == trees->inside;
}

Domain *small_tree_domain(Arena *arena, Reach *reach, bool inside, uint32_t size_limit) {
    SmallTrees *trees = ALLOC(arena, SmallTrees, 1);
    *trees = (SmallTrees){.domain = {.post = post, .below = below, .is_goal = is_goal},
                          .reach = reach,
                          .inside = inside,
                          .size_limit = size_limit,
                          .sizes.arena = arena};
    return &trees->domain;
}
