/* The domain of domain.h that tells only leaves from other trees. */
#include "prover/search/domain.h"

static uint32_t post(Domain *domain, Symbol symbol, Span children) {
    (void)domain, (void)symbol;
    return children.size > 0;
}

static bool below(Domain *domain, uint32_t lower, uint32_t higher) {
    (void)domain, (void)lower, (void)higher;
    return false;
}

static bool is_goal(Domain *domain, uint32_t element) {
    (void)domain, (void)element;
    return false;
}

Domain *shape_domain(Arena *arena) {
    Domain *domain = ALLOC(arena, Domain, 1);
    *domain = (Domain){.post = post, .below = below, .is_goal = is_goal};
    return domain;
}
