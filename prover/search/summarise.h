/* Deciding whether a deterministic pipeline turns one tree into another, with one state between two stages
 * for all the trees that the later ones cannot tell apart. Garbage then takes a bounded number of states,
 * even where it is read, and whatever is passed through it in parameters. The arena owns the result. */
#ifndef PROVER_SEARCH_SUMMARISE_H
#define PROVER_SEARCH_SUMMARISE_H

#include "prover/search/guess.h"

/* Whether the aim is one tree, after several stages of which only the first may have guards. */
bool summaries_suit(const Aim *aim);

/* Undecided where a stage makes a choice that the later ones can see. */
Guess summarise_on_tree(Arena *arena, const Aim *aim, Tree input, bool with_proof);

#endif
