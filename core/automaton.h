/* Types: nondeterministic bottom-up tree automata with epsilon-transitions. The arena owns one. Add states
 * and transitions, call automaton_finish, and from then on only read it. */
#ifndef CORE_AUTOMATON_H
#define CORE_AUTOMATON_H

#include "core/tree.h"

typedef struct {
    Symbol symbol;
    uint32_t target;
    const uint32_t *children; /* as many states as the symbol's rank */
} Transition;

/* Every tree of `from` is a tree of `to`. */
typedef struct {
    uint32_t from, to;
} Epsilon;

typedef struct {
    Arena *arena;
    Context *context;
    uint32_t state_count;
    VEC(const char *) state_names; /* for messages; may be shorter than state_count, and may hold NULL */
    Ids finals;                    /* a set */
    VEC(Transition) transitions;   /* sorted by symbol, children, target; no repeats */
    VEC(Epsilon) epsilons;         /* sorted; no repeats, no loop on one state */
    Tree tree;                     /* where automaton_of_tree made it, that tree; else NONE */

    /* Made by automaton_finish. */
    Groups incoming;     /* by target: transitions */
    Groups epsilon_from; /* by `from`: epsilons */
    Groups epsilon_to;   /* by `to`: epsilons */
} Automaton;

Automaton *automaton_new(Arena *arena);

/* `name` may be NULL, and is copied. */
uint32_t automaton_add_state(Automaton *automaton, const char *name);
void automaton_add_final(Automaton *automaton, uint32_t state);
void automaton_add_transition(Automaton *automaton, Symbol symbol, const uint32_t *children, uint32_t target);
void automaton_add_epsilon(Automaton *automaton, uint32_t from, uint32_t to);

/* Adds all of `other`, with its states after those already there. */
void automaton_add_all(Automaton *automaton, const Automaton *other);
void automaton_finish(Automaton *automaton);

/* The number of a transition that the type has. */
uint32_t automaton_find_transition(const Automaton *automaton, Transition wanted);

/* NULL where the state has no name. */
const char *automaton_state_name(const Automaton *automaton, uint32_t state);

static inline Span transition_children(const Automaton *automaton, const Transition *transition) {
    return (Span){transition->children, symbol_rank(automaton->context, transition->symbol)};
}

/* The type of one tree. Its states are the positions of tree_subtrees. */
Automaton *automaton_of_tree(Arena *arena, Tree tree);

/* The type with no states. */
Automaton *automaton_empty(Arena *arena);

/* The type of all trees over a set of symbols. */
Automaton *automaton_universal(Arena *arena, Span alphabet);

/* The set of symbols that the transitions use. */
Span automaton_alphabet(Arena *arena, const Automaton *automaton);

#endif
