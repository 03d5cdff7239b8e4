/* Copies expressions of a finished machine into a draft, with other expressions in place of their variables.
 * A construction says only what it does otherwise. The draft's arena owns all of it.
 *
 * No variable is ever renumbered: a let hides those from its own on, so an expression of the draft keeps its
 * meaning in any deeper scope. */
#ifndef CORE_ALGEBRA_SUBSTITUTE_H
#define CORE_ALGEBRA_SUBSTITUTE_H

#include "core/algebra/draft.h"

/* All that the copy of an expression may depend on. */
typedef struct {
    Span values;    /* by variable of the source: an expression of the draft */
    uint32_t scope; /* how many variables the draft has in scope */
    Symbol copied;  /* the symbol to write for EXPR_COPY; with NONE it stays a copy */
    uint32_t tag;   /* the construction's own */
} Frame;

/* The copy of an expression, or NONE for the usual one. Calls have no usual copy. */
typedef uint32_t (*Special)(void *owner, const Expr *expr, Frame frame);

typedef struct {
    Draft *draft;
    const Machine *source;
    Special special;
    void *owner;
    Interner asked;
    Ids answers;
} Substitution;

Substitution substitution_new(Draft *draft, const Machine *source, Special special, void *owner);

uint32_t substitute(Substitution *substitution, uint32_t expression, Frame frame);
Span substitute_each(Substitution *substitution, Span expressions, Frame frame);

/* The choice between a state's rules for a symbol, guards aside. With NONE: between all its rules. */
uint32_t substitute_rules(Substitution *substitution, uint32_t state, Symbol symbol, Frame frame);

/* The frame of a rule whose parameters stay as they are. */
Frame frame_of_parameters(Draft *draft, uint32_t count, uint32_t tag);

/* The frame of a let's body, where its variables are `values`. The scope stays. */
Frame frame_inside(Draft *draft, Frame frame, const Expr *let, Span values);

static inline Frame frame_tagged(Frame frame, uint32_t tag) {
    frame.tag = tag;
    return frame;
}

#endif
