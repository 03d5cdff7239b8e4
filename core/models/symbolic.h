/* Expressions written out as trees, and the machine that evaluates such trees (Engelfriet and Vogler's YIELD,
 * with choice, let and tuples). Output symbols stand for themselves. The arena owns the results. */
#ifndef CORE_MODELS_SYMBOLIC_H
#define CORE_MODELS_SYMBOLIC_H

#include "core/models/invent.h"

/* What an invented symbol stands for. The children of an EXPR_CALL are the callee's right side, written out,
 * and then the arguments. */
typedef struct {
    ExprKind kind;
    uint32_t variable;    /* of an EXPR_VARIABLE; the first that an EXPR_LET binds */
    uint32_t bound_width; /* of an EXPR_LET */
} Operator;

/* Start one with `arena`, an inventor that avoids the output symbols, and that arena in `keys` and `numbers`.
 */
typedef struct {
    Arena *arena;
    Inventor inventor;
    Interner keys;
    Ids symbols; /* by key */
    Map numbers; /* by symbol: its key */
} Notation;

/* The expression of `writer` that writes the operator above `children`. */
uint32_t notation_write(Notation *notation, Machine *writer, Operator meaning, Span children);

/* The machine that evaluates, by name, the trees over the set `alphabet`. */
Machine *notation_evaluator(Arena *arena, const Notation *notation, Span alphabet);

#endif
