/* How a member came into a table on trees. The answer is a plan: a deterministic machine with one state for
 * each goal, which makes on the goal's tree an output that the member stands for. Its parameters are the
 * members of the goal's arguments, one after the other. The arena owns it. */
#ifndef PROVER_SEARCH_DERIVE_H
#define PROVER_SEARCH_DERIVE_H

#include "prover/search/table.h"

typedef struct {
    uint32_t child, goal;
} Subgoal;

typedef struct {
    uint32_t entry, member;
    uint32_t time; /* later than that of each subgoal */
    uint32_t body; /* in the plan; NONE until it is derived */
    bool *uses;    /* by parameter of the plan */
    uint32_t subgoal_count;
    Subgoal *subgoals;
} Goal;

typedef enum {
    DERIVE_ALL_ARGUMENTS, /* used or not; a goal can then be derived before its subgoals */
    DERIVE_OUTPUT_ONLY,   /* an argument that is not used fails, and a let that is not used is left out */
} DeriveMode;

typedef struct {
    Table *table;
    Arena *arena;
    DeriveMode mode;
    Usage *usage; /* or NULL */
    Machine *plan;
    VEC(Goal) goals; /* by state of the plan */
    Map goal_of;
    Ids order; /* the derived goals; except with all arguments, each after its subgoals */

    /* Scratch. */
    VEC(Subgoal) subgoals;
    Ids stack, first_of, used;
    bool blocked;
} Derivation;

Derivation *derivation_new(Arena *arena, Table *table, DeriveMode mode, Usage *usage);

/* The goal of a member that an entry has, or once had. It is derived on return. */
uint32_t derive(Derivation *derivation, uint32_t entry, uint32_t member);

/* The number of nodes of the output of a goal with no arguments. */
double derived_size(const Derivation *derivation, uint32_t goal);

#endif
