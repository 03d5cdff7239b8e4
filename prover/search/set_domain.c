/* The domain of domain.h whose elements are sets of states. */
#include "prover/search/domain.h"

typedef struct {
    Domain domain;
    Reach *reach;
    bool inside;
    Map merges;
} SetDomain;

static uint32_t post(Domain *domain, Symbol symbol, Span children) {
    return reach_post(((SetDomain *)domain)->reach, symbol, children);
}

static bool below(Domain *domain, uint32_t lower, uint32_t higher) {
    const SetDomain *sets = (SetDomain *)domain;
    return state_sets_includes(&sets->reach->sets, sets->inside ? higher : lower,
                               sets->inside ? lower : higher);
}

static bool is_goal(Domain *domain, uint32_t element) {
    const SetDomain *sets = (SetDomain *)domain;
    return reach_is_final(sets->reach, element) == sets->inside;
}

static uint32_t height(Domain *domain, uint32_t element) {
    const SetDomain *sets = (SetDomain *)domain;
    uint32_t size = reach_states(sets->reach, element).size;
    return sets->inside ? size : sets->reach->automaton->state_count - size;
}

static uint32_t merge(Domain *domain, uint32_t a, uint32_t b) {
    SetDomain *sets = (SetDomain *)domain;
    if (a == b)
        return a;
    StateSets *states = &sets->reach->sets;
    /* Bit vectors are quicker to combine than to look up. */
    uint32_t merged = states->words ? NONE : map_get(&sets->merges, min_u32(a, b), max_u32(a, b));
    if (merged != NONE)
        return merged;
    merged = sets->inside ? state_sets_union(states, a, b) : state_sets_intersection(states, a, b);
    if (!states->words)
        map_put(&sets->merges, min_u32(a, b), max_u32(a, b), merged);
    return merged;
}

Domain *set_domain(Arena *arena, Reach *reach, bool inside, bool merging) {
    SetDomain *sets = ALLOC(arena, SetDomain, 1);
    *sets = (SetDomain){.domain = {post, below, is_goal, height, .merge = merging ? merge : NULL},
                        .reach = reach,
                        .inside = inside,
                        .merges.arena = arena};
    return &sets->domain;
}
