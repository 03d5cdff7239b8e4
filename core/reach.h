/* Running a type on trees: which states a node reaches, given those of its children. Sets of states are
 * numbered, and every result is remembered. The arena owns all of it. */
#ifndef CORE_REACH_H
#define CORE_REACH_H

#include "core/map.h"
#include "core/state_sets.h"

/* The transitions of a binary symbol by their first child, laid out for one pass over each. */
typedef struct {
    uint32_t *start; /* by first child, and one more */
    uint32_t *seconds, *targets;
} Pairs;

typedef struct {
    const Automaton *automaton;
    Arena *arena;
    StateSets sets;
    Interner posts; /* symbol, then sets */
    Ids post_results;
    Map of_tree;
    uint32_t *symbol_start; /* for each symbol up to symbol_limit, its first transition */
    uint32_t symbol_limit;
    Pairs **pairs;  /* by symbol, where sets have bit vectors; each is made on first use */
    uint32_t *hits; /* scratch beside them */
} Reach;

Reach *reach_new(Arena *arena, const Automaton *automaton);

/* The states reached on `symbol`, and then by epsilons, from one set for each child. */
uint32_t reach_post(Reach *reach, Symbol symbol, Span children);

/* A state, and those that epsilons lead to from it. */
uint32_t reach_closure(Reach *reach, uint32_t state);

/* The states that accept a tree. */
uint32_t reach_tree(Reach *reach, Tree tree);

static inline Span reach_states(const Reach *reach, uint32_t set) {
    return state_sets_list(&reach->sets, set);
}

static inline bool reach_is_final(const Reach *reach, uint32_t set) {
    return sets_meet(reach_states(reach, set), ids_span(reach->automaton->finals));
}

bool automaton_accepts(const Automaton *automaton, Tree tree);

#endif
