/* Evaluating the rules of a deterministic stage on what is wanted of their result. A bundle is a row of
 * pairs, each a need and the element that stands for the tree in that view, in the order of the needs. It
 * stands for a tree, a tuple, or the variables in scope, where one that has no tree is left out. The arena
 * owns them. */
#ifndef PROVER_SEARCH_BUNDLE_H
#define PROVER_SEARCH_BUNDLE_H

#include "core/tree.h"
#include "prover/search/demand.h"

/* In place of a bundle: there is no output; a call has first to be evaluated. */
#define NO_BUNDLE (NONE - 1)
#define BLOCKED NONE

typedef struct {
    Arena *arena;
    Demands *demands;
    Interner rows;
    Ids stack;
    uint32_t *depth; /* of the expressions being evaluated, in all stages together */
} Bundles;

/* Takes the pairs from `base` on off the stack. */
uint32_t bundle_take(Bundles *bundles, uint32_t base);

/* NONE where the bundle lacks the need. */
uint32_t bundle_element(const Bundles *bundles, uint32_t bundle, uint32_t need);

/* The rules at one node. */
typedef struct Site Site;
struct Site {
    Bundles *bundles;
    Symbol symbol;
    uint32_t (*post)(Site *site, uint32_t view, Symbol symbol, Span children);
    uint32_t (*call)(Site *site, const Expr *call, uint32_t want, uint32_t arguments);
    Span children;  /* as trees; needed only for guards */
    bool ambiguous; /* two alternatives differed and the first was taken, or a guard was undecided */
};

/* It makes the calls that the checker makes. */
uint32_t bundle_of_rules(Site *site, uint32_t state, uint32_t want, uint32_t arguments);

#endif
