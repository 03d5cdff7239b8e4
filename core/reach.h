/* Running a type on trees: which states a node reaches, given those of its children. Sets of states are
 * numbered, and every result is remembered. The arena owns all of it. */
#ifndef CORE_REACH_H
#define CORE_REACH_H

#include "core/automaton.h"
#include "core/map.h"

/* The number of the empty set. */
enum { NO_STATES = 0 };

typedef struct {
    const Automaton *automaton;
    Interner sets;
    Interner posts; /* symbol, then sets */
    Ids post_results;
    Map of_tree;
    uint32_t *symbol_start; /* for each symbol up to symbol_limit, its first transition */
    uint32_t symbol_limit;
    uint8_t *marked;
    Ids found;
} Reach;

Reach *reach_new(Arena *arena, const Automaton *automaton);

/* The states reached on `symbol`, and then by epsilons, from one set for each child. */
uint32_t reach_post(Reach *reach, Symbol symbol, Span children);

/* A state, and those that epsilons lead to from it. */
uint32_t reach_closure(Reach *reach, uint32_t state);

/* The states that accept a tree. */
uint32_t reach_tree(Reach *reach, Tree tree);

static inline Span reach_states(const Reach *reach, uint32_t set) {
    return intern_row(&reach->sets, set);
}

static inline bool reach_is_final(const Reach *reach, uint32_t set) {
    return sets_meet(reach_states(reach, set), ids_span(reach->automaton->finals));
}

bool automaton_accepts(const Automaton *automaton, Tree tree);

#endif
