/* The join and the split for a claim with no stage: downward simulation, and the upward antichain algorithm
 * of Bouajjani et al. (2008). A class is then just a set of states of the type at the end, so they need no
 * table. The class nearest to a goal goes first, which spares most of those that a later one would replace.
 */
#ifndef PROVER_SEARCH_INCLUSION_H
#define PROVER_SEARCH_INCLUSION_H

#include "core/proof.h"
#include "prover/search/aim.h"

/* A split has one of the two. A join has no tree, and says nothing where it has no step. */
typedef struct {
    Step *step; /* shows that no tree is a goal, or is NULL; the arena owns it */
    Tree found; /* a goal, which need not be a smallest; or NONE */
} Inclusion;

Inclusion inclusion_search(Arena *arena, const Aim *aim, const Automaton *from, bool join);

#endif
