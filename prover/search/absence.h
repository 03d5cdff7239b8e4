/* The proof that a tree is not in a type. A search would find it too, but in time quadratic in the tree's
 * depth. */
#ifndef PROVER_SEARCH_ABSENCE_H
#define PROVER_SEARCH_ABSENCE_H

#include "core/proof.h"

/* The ALL-OUT step of the identity from `type` to the type of a tree that it does not hold: each state's one
 * fact has the subtrees that the state accepts. The arena owns it. */
Step *absence_step(Arena *arena, const Automaton *type, const Automaton *tree);

#endif
