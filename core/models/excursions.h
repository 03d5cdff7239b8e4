/* Where a walker that drops no pebble can get to, and in which states it can then come back up. Both are
 * over-estimated: only the sites of the input are known. The arena owns the results. */
#ifndef CORE_MODELS_EXCURSIONS_H
#define CORE_MODELS_EXCURSIONS_H

#include "core/models/rewrite.h"
#include "core/models/walker.h"

/* The walker in a state, on a node of a site. A visit with a branch knows the node's symbol too; one without
 * stands for all those with one that can happen. */
typedef struct {
    uint32_t state, site;
    uint32_t branch; /* or NONE */
    Ids exits;       /* the set of states in which the walk from here can first reach the parent */
    bool loops;      /* every walk that returns to the same node in the same state passes such a visit */
} Visit;

typedef struct {
    const Walker *walker;
    Interner keys;
    VEC(Visit) visits; /* the first is the start */
} Excursions;

/* The rewriter is one of the walker's terms. */
Excursions excursions_find(const Walker *walker, Rewriter *rewriter);

/* The number of a visit that was found. */
static inline uint32_t excursions_visit(const Excursions *excursions, uint32_t state, uint32_t site,
                                        uint32_t branch) {
    return intern_find(&excursions->keys, SPAN(state, site, branch), EMPTY_SPAN);
}

static inline Branch visit_branch(const Walker *walker, const Visit *visit) {
    return walker->sites.at[visit->site].branches.at[visit->branch];
}

/* The next rule that fits a visit with a branch, after the rule `previous` or from NONE; else NONE. */
uint32_t visit_next_rule(const Walker *walker, const Visit *visit, uint32_t previous);

/* Whether a visit with a branch can make a move. */
bool visit_can_move(const Walker *walker, const Visit *visit, uint32_t move);

#endif
