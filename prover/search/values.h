/* Values over a domain: sets of members of which none is below another. A member is an element, or for a
 * width other than 1 the number of a tuple of elements. Equal values have equal numbers. The arena owns
 * them. */
#ifndef PROVER_SEARCH_VALUES_H
#define PROVER_SEARCH_VALUES_H

#include "prover/search/domain.h"

/* The value with no member, of any width. */
enum { NO_OUTPUT = 0 };

typedef struct {
    Arena *arena;
    Context *context;
    Domain *domain;
    Interner rows; /* width, then the members in increasing order */
    Interner tuples;
    Ids singles; /* by element: the value of it alone, or NONE */
    Map orders;
    Ids members, digits, sizes, choice; /* scratch */
} Values;

Values *values_new(Arena *arena, Domain *domain);

static inline Span value_members(const Values *values, uint32_t value) {
    return intern_tail(&values->rows, value, 1);
}

static inline uint32_t value_width(const Values *values, uint32_t value) {
    return intern_row(&values->rows, value).at[0];
}

/* `member` must outlive the result. */
static inline Span member_elements(const Values *values, uint32_t width, const uint32_t *member) {
    return width == 1 ? (Span){member, 1} : intern_row(&values->tuples, *member);
}

uint32_t value_of_member(Values *values, uint32_t width, uint32_t member);

/* `members` is part of a value's. */
uint32_t value_of_members(Values *values, uint32_t width, Span members);
uint32_t value_union(Values *values, Span operands);

/* With each element widened, where the domain does that. */
uint32_t value_widen(Values *values, uint32_t value);

/* The nodes with `symbol`, or where that is NONE the tuples, over all choices from `operands`. */
uint32_t value_product(Values *values, Symbol symbol, Span operands);

bool member_at_most(Values *values, uint32_t width, uint32_t lower, uint32_t higher);

/* Whether each member of `lower` is at most some member of `higher`. */
bool value_at_most(Values *values, uint32_t lower, uint32_t higher);

/* The same, item by item. */
bool answers_at_most(Values *values, Span lower, Span higher);

/* A member that is a goal, or NONE. */
uint32_t value_goal(Values *values, uint32_t value);

#endif
