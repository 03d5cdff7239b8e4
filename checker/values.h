/* Sets of states of a step's type Out, and the values made of them. The context owns them. Equal sets have
 * equal ids, and so do equal values, since each is kept in its normal form. */
#ifndef CHECKER_VALUES_H
#define CHECKER_VALUES_H

#include "statement.h"

typedef struct {
    Span states;
    const uint64_t *bits; /* the same states; NULL where there are too few to be worth the memory */
} Set;

typedef struct {
    Records transitions;
    uint32_t column; /* the children before this one are known to fit */
} Search;

typedef struct {
    Context *context;
    uint32_t state_count, finals; /* the second is a set */
    bool is_tree;
    Ids *transitions; /* by symbol: children and target */
    Ids epsilons;
    Table sets, posts;
    VEC(uint64_t *) bits; /* of each set in the table */
    uint64_t *reached;    /* the set being built, as bits and as a list */
    Ids reached_states, key;
    VEC(Set) children;
    VEC(Search) searches;
} Sets;

/* Out is the disjoint union of the types. */
INTERNAL Sets *new_sets(Context *context, Alphabet symbols, const Type *const *types, uint32_t count);
INTERNAL void add_state(Sets *sets, uint32_t state);
INTERNAL uint32_t finish_set(Sets *sets); /* of the states added */
INTERNAL uint32_t post(Sets *sets, uint32_t symbol, Span children);
INTERNAL uint32_t combine(Sets *sets, uint32_t left, uint32_t right, bool intersect); /* or unite */
INTERNAL bool is_subset(Sets *sets, uint32_t part, uint32_t whole);
INTERNAL bool meets_finals(Sets *sets, uint32_t set);
INTERNAL bool accepts(Sets *sets, Alphabet symbols, const Type *tree);

/* A member is a row of sets, and a value is an increasing row of members. */
typedef struct {
    Context *context;
    Sets *sets;
    bool fewer_is_higher; /* the order of sets: true under ALL-IN and SOME-OUT */
    bool merge;
    Table members, values, orders;
    Ids gathered, row;
    Choices choices;
} Values;

#define EMPTY_VALUE (3 * MAX_COUNT) /* the values below it have one member, whose id they share */

INTERNAL Values *new_values(Sets *sets, bool fewer_is_higher, bool merge);
INTERNAL void add_member(Values *values, Span sets);
INTERNAL uint32_t finish_value(Values *values); /* of the members added */
INTERNAL uint32_t value_union(Values *values, Span operands);

/* Over all choices of a member from each operand: their post, or with no symbol (NONE) their tuple. */
INTERNAL uint32_t value_product(Values *values, uint32_t symbol, Span operands);
INTERNAL bool value_at_most(Values *values, uint32_t lower, uint32_t higher);
INTERNAL bool has_goal(Values *values, uint32_t value);

#endif
