/* The domain of domain.h whose elements are sets of states. */
#include "prover/search/domain.h"

typedef struct {
    Domain domain;
    Reach *reach;
    bool inside;
    Map merges;
    Ids scratch;
} SetDomain;

static uint32_t post(Domain *domain, Symbol symbol, Span children) {
    return reach_post(((SetDomain *)domain)->reach, symbol, children);
}

static bool below(Domain *domain, uint32_t lower, uint32_t higher) {
    const SetDomain *sets = (SetDomain *)domain;
    Span low = reach_states(sets->reach, lower), high = reach_states(sets->reach, higher);
    return sets->inside ? set_includes(high, low) : set_includes(low, high);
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

/* The union where the goal is inside, else the intersection. */
static uint32_t combine(SetDomain *sets, Span a, Span b) {
    sets->scratch.size = 0;
    RESERVE(sets->merges.arena, sets->scratch, (size_t)a.size + b.size + 1);
    uint32_t *out = sets->scratch.at, size = 0;
    for (uint32_t i = 0, j = 0; i < a.size || j < b.size;) {
        uint32_t left = i < a.size ? a.at[i] : NONE, right = j < b.size ? b.at[j] : NONE;
        out[size] = min_u32(left, right);
        size += sets->inside || left == right;
        i += left <= right;
        j += right <= left;
    }
    context_spend(sets->reach->automaton->context, 1 + (a.size + b.size) / 16);
    return intern(&sets->reach->sets, (Span){out, size});
}

static uint32_t merge(Domain *domain, uint32_t a, uint32_t b) {
    SetDomain *sets = (SetDomain *)domain;
    if (a == b)
        return a;
    uint32_t merged = map_get(&sets->merges, min_u32(a, b), max_u32(a, b));
    if (merged == NONE) {
        merged = combine(sets, reach_states(sets->reach, a), reach_states(sets->reach, b));
        map_put(&sets->merges, min_u32(a, b), max_u32(a, b), merged);
    }
    return merged;
}

Domain *set_domain(Arena *arena, Reach *reach, bool inside, bool merging) {
    SetDomain *sets = ALLOC(arena, SetDomain, 1);
    *sets = (SetDomain){.domain = {post, below, is_goal, height, merging ? merge : NULL, NULL},
                        .reach = reach,
                        .inside = inside,
                        .merges.arena = arena};
    return &sets->domain;
}
