/* What a search knows of the trees that a stage writes. An element stands for all trees that the rest of the
 * claim cannot tell apart. Every search looks for an output with some property, its goal, and elements are
 * ordered by how near they come to it: a tree of a higher element can stand in for one of a lower. */
#ifndef PROVER_SEARCH_DOMAIN_H
#define PROVER_SEARCH_DOMAIN_H

#include "core/reach.h"

/* What a proof relied on, from which its intermediate type is made. */
typedef struct {
    Interner posts;  /* symbol, result, children */
    Interner orders; /* lower element, higher element */
} Usage;

typedef struct Domain Domain;
struct Domain {
    uint32_t (*post)(Domain *domain, Symbol symbol, Span children);
    bool (*below)(Domain *domain, uint32_t lower, uint32_t higher); /* of distinct elements */
    bool (*is_goal)(Domain *domain, uint32_t element);
    /* Optional: a number that grows strictly with the order. */
    uint32_t (*height)(Domain *domain, uint32_t element);
    /* Optional: an element above both. Where it is given, every value is merged into one member. */
    uint32_t (*merge)(Domain *domain, uint32_t a, uint32_t b);
    Usage *usage; /* where not NULL, evaluation notes in it what it uses */
    /* Optional: an element at least as high, which takes this one's place in a call's arguments and result.
     */
    uint32_t (*widen)(Domain *domain, uint32_t element);
};

/* The elements are the sets of `reach`. The goal is to be inside its type, or else outside it. */
Domain *set_domain(Arena *arena, Reach *reach, bool inside, bool merging);

/* The elements are trees plus one, and 0 for all those of more than `size_limit` nodes. Of trees that reach
 * the same states, the smaller is the higher. The goal is as for set_domain, and never 0. */
Domain *small_tree_domain(Arena *arena, Reach *reach, bool inside, uint32_t size_limit);

/* There are two elements, for leaves and for other trees; neither is a goal. In XML that tells whether a list
 * is empty. */
Domain *shape_domain(Arena *arena);

#endif
