/* A machine under construction, whose states are made on demand. A construction asks for the start state, and
 * then gives rules to states 0, 1, 2... until no new one has been asked for. The arena owns all of it. */
#ifndef CORE_ALGEBRA_DRAFT_H
#define CORE_ALGEBRA_DRAFT_H

#include "core/machine.h"

typedef struct {
    Arena *arena;
    Machine *machine; /* its start is state 0 */
    Interner keys;    /* by state */
    uint32_t depth;   /* of the construction's recursion */
} Draft;

Draft draft_new(Arena *arena);

/* The state of that key. A new one gets the shape, and `suffix`, unless NULL, after its name. */
uint32_t draft_state(Draft *draft, Span key, State shape, const char *suffix);

static inline Span draft_key(const Draft *draft, uint32_t state) {
    return intern_row(&draft->keys, state);
}

static inline bool draft_has_state(const Draft *draft, uint32_t state) {
    return state < draft->machine->states.size;
}

/* Adds states like all those of `source`, in order and without keys. */
void draft_same_states(Draft *draft, const Machine *source);

/* Gives a state one rule for each alternative of `body`, with the pattern and guard of `like`. */
void draft_rule(Draft *draft, uint32_t state, Rule like, uint32_t body);

/* The alternatives of an expression: none for failure, and the expression itself unless it is a choice. */
Span draft_alternatives(Draft *draft, uint32_t expression);

/* A choice without repeats, failures or choices among its operands. */
uint32_t draft_choice(Draft *draft, uint32_t width, Span alternatives);

/* As expr_like, but failure where an operand that is needed fails. */
uint32_t draft_like(Draft *draft, const Expr *model, Span operands);

/* `body`, where `check` has a value. `scope` variables are in scope. */
uint32_t draft_after(Draft *draft, uint32_t scope, uint32_t check, uint32_t body);

/* Adds a rule for a symbol, with no guard. */
static inline void draft_symbol_rule(Draft *draft, uint32_t state, Symbol symbol, uint32_t body) {
    draft_rule(draft, state, (Rule){.key = symbol}, body);
}

/* The variables from `first` on. */
Span draft_variables(Draft *draft, uint32_t first, uint32_t count);

/* A call of a state without parameters on each of `rank` children. */
Span draft_calls(Draft *draft, uint32_t state, uint32_t rank);

/* A leaf to write where any tree will do: one that `source` writes, if there is one. */
uint32_t draft_filler(Draft *draft, const Machine *source);

/* Brackets each level of a construction's recursion. Too many levels raise ERROR_LIMIT. */
void draft_descend(Draft *draft);

static inline void draft_ascend(Draft *draft) {
    draft->depth--;
}

bool draft_is_too_deep(const Draft *draft);

/* The finished machine, with all its states and parameters. */
Machine *draft_finish(Draft *draft);

/* The same made tidy for inputs over the set `alphabet`, in `arena`. */
Machine *draft_tidy(Arena *arena, Draft *draft, Span alphabet);

#endif
