/* Proving that no tree of a type has a goal by joining the values of many trees into one class. A goal at the
 * root may then be a false alarm, and says nothing: the result has no tower. The arena owns the results. */
#ifndef PROVER_SEARCH_JOIN_H
#define PROVER_SEARCH_JOIN_H

#include "prover/search/aim.h"
#include "prover/search/chain.h"

/* One class for each state. */
Solved join_states(Arena *arena, const Aim *aim, const Automaton *from);

/* Most false alarms come from joining a tree on which a test passes with one on which it fails, or a list
 * that stays empty with one that does not. This splits classes on just that, and joins the rest. */
Solved join_shapes(Arena *arena, const Aim *aim, const Automaton *from);

#endif
