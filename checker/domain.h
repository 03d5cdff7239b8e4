/* What a step computes with: sets of states of its type Out, members (rows of sets) and values (increasing
 * rows of members). The check owns them. Values are kept in normal form, so equal things have equal ids. */
#ifndef CHECKER_DOMAIN_H
#define CHECKER_DOMAIN_H

#include "statement.h"

#define EMPTY_VALUE (3 * MAX_COUNT) /* the values below it have one member, whose id they share */

typedef struct {
    Span states;
    const uint64_t *bits; /* the same states; NULL where there are too few to be worth the memory */
} Set;

typedef struct {
    Check *check;
    uint32_t state_count, finals; /* the second is a set */
    Ids *transitions, epsilons;   /* the first by symbol: children and target */
    bool is_tree, merge;
    bool fewer_is_higher; /* the order of sets: true under ALL-IN and SOME-OUT */
    Table sets, members, values, posts, orders;
    VEC(uint64_t *) bits; /* of each set in the table */
    uint64_t *reached;    /* the set being built, as bits and as a list */
    Ids reached_states, row;
    Ids gathered; /* the members of the value being built */
    VEC(Set) children;
    Choices choices;
} Domain;

INTERNAL Domain *new_domain(Check *check, const Type *const *types, uint32_t count); /* of their union */
INTERNAL void add_state(Domain *out, uint32_t state);
INTERNAL uint32_t finish_set(Domain *out); /* of the states added */
INTERNAL uint32_t post(Domain *out, uint32_t symbol, Span children);
INTERNAL uint32_t set_above(Domain *out, uint32_t left, uint32_t right); /* the lowest one above both */
INTERNAL bool is_subset(Domain *out, uint32_t part, uint32_t whole);
INTERNAL bool meets_finals(Domain *out, uint32_t set);
INTERNAL bool accepts(Domain *out, const Type *tree);

INTERNAL uint32_t finish_value(Domain *out); /* of the members gathered */
INTERNAL uint32_t value_union(Domain *out, Span operands);
INTERNAL bool value_at_most(Domain *out, uint32_t lower, uint32_t higher);
INTERNAL bool has_goal(Domain *out, uint32_t value);

/* Over all choices of a member from each operand: their post, or with no symbol (NONE) their tuple. */
INTERNAL uint32_t value_product(Domain *out, uint32_t symbol, Span operands);

#endif
