/* Rewriting the expressions of one machine into another, from the operands up. Nothing recurses, so they may
 * be of any depth. The arena owns the rewriter and what it returns. */
#ifndef CORE_MODELS_REWRITE_H
#define CORE_MODELS_REWRITE_H

#include "core/machine.h"

typedef struct {
    Arena *arena;
    const Machine *source; /* gains no expressions from here on */
    Span *parts;           /* by expression, once asked for */
    uint32_t *seen_under, *image;
    Ids scratch;
} Rewriter;

Rewriter rewriter_new(Arena *arena, const Machine *source);

/* The set of an expression's subexpressions, itself included. */
Span rewriter_parts(Rewriter *rewriter, uint32_t expression);

/* What one expression becomes, given what its operands became. It may not use the same rewriter. */
typedef uint32_t (*RewriteStep)(void *owner, const Expr *expr, Span operands);

uint32_t rewrite(Rewriter *rewriter, uint32_t expression, RewriteStep step, void *owner);

/* An expression like `model`, with other operands. */
uint32_t expr_like(Machine *machine, const Expr *model, Span operands);

static inline bool expr_is_fail(const Machine *machine, uint32_t expression) {
    const Expr *expr = machine_expr(machine, expression);
    return expr->kind == EXPR_CHOICE && !expr->operands.size;
}

#endif
