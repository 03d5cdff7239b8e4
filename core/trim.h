/* Which states of a type hold trees, a smallest tree of each, and the type without its useless states. The
 * arena owns the results. */
#ifndef CORE_TRIM_H
#define CORE_TRIM_H

#include "core/automaton.h"

/* By state: the transitions that have it as a child, once for each such child. */
Groups automaton_uses(Arena *arena, const Automaton *automaton);

/* For each state a tree with the fewest nodes, or NONE where it holds no tree. */
Tree *automaton_smallest_trees(Arena *arena, const Automaton *automaton);

/* A smallest tree of the type, or NONE where the type is empty. */
Tree automaton_example(const Automaton *automaton);

/* The same type with only the states that some accepted tree uses, in their old order. */
Automaton *automaton_trim(Arena *arena, const Automaton *automaton);

#endif
