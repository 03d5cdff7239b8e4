/* The plain semantics of machines and types on concrete trees, for tests to compare the product with. It
 * reads the product's data structures and shares none of its logic. It is slow, and meant for small cases.
 * The arena owns the results. */
#ifndef TESTS_SUPPORT_REFERENCE_H
#define TESTS_SUPPORT_REFERENCE_H

#include "core/automaton.h"
#include "core/machine.h"

/* Every tree listed belongs to the set that was asked for. Where `complete`, no other does. */
typedef struct {
    Span trees; /* a set */
    bool complete;
} TreeSet;

/* The outputs on one input. No set on the way gets more than `bound` members, and the work allowed grows with
 * `bound` too; 50 suits random machines. */
TreeSet reference_run(Arena *arena, const Machine *machine, Tree input, uint32_t bound);

/* The same through every stage; no stage is the identity. */
TreeSet reference_run_pipeline(Arena *arena, Pipeline stages, Tree input, uint32_t bound);

/* False where the two cannot be parts of the same set. */
bool reference_agree(TreeSet a, TreeSet b);

/* Works on trees of any depth. */
bool reference_accepts(const Automaton *type, Tree tree);

/* The trees of a type that have at most `max_size` nodes, cut off at `bound` trees for each state and size.
 */
TreeSet reference_trees(Arena *arena, const Automaton *type, uint32_t max_size, uint32_t bound);

#endif
