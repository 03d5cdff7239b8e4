/* Seeded random trees, types and kernel machines. An alphabet is a set of symbols with a leaf among them. The
 * arena owns the results. */
#ifndef TESTS_SUPPORT_RANDOM_MACHINE_H
#define TESTS_SUPPORT_RANDOM_MACHINE_H

#include "core/automaton.h"
#include "core/machine.h"
#include "tests/support/suite.h"

/* a, b, g(_) and f(_, _). */
Span small_alphabet(Arena *arena);

/* It has at most `max_size` nodes. Siblings are often equal, so that guards go both ways. */
Tree random_tree(Context *context, Random *random, Span alphabet, uint32_t max_size);

/* Nondeterministic, with epsilons and at most `max_states` states. Now and then it is empty. */
Automaton *random_type(Arena *arena, Random *random, Span alphabet, uint32_t max_states);

typedef enum {
    PASS_BY_NAME,  /* OI */
    PASS_BY_VALUE, /* IO: a let binds every argument */
    PASS_MIXED,
} Passing;

/* What a machine may use, and what it must be. All zero gives a partial, nondeterministic top-down machine.
 */
typedef struct {
    Span inputs, outputs; /* alphabets; small_alphabet where empty */
    uint32_t states;      /* at most; 3 where zero */
    uint32_t parameters;  /* at most, for each state */
    Passing passing;

    bool lets;
    bool tuples;         /* widths 0 and 2, and the lets that take them apart */
    bool stays;          /* stay calls, to later states only */
    bool stay_recursion; /* stay calls to any state */
    bool choice, failure;
    bool guards;
    bool wildcards; /* MATCH_OTHER, MATCH_ANY and EXPR_COPY */

    /* These win over the features above. */
    bool deterministic; /* at most one rule fits a node, and there is no choice */
    bool total;         /* every state has an output on every tree over `inputs` */
    bool linear;        /* no rule calls twice on one child; a stay call counts for every child */
    bool non_deleting;  /* every rule calls on every child */
} MachineOptions;

Machine *random_machine(Arena *arena, Random *random, MachineOptions options);

/* A random mix of all the features, for tests that want every kind of machine. */
MachineOptions random_options(Random *random);

#endif
