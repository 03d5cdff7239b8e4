/* How often an expression mentions a variable or calls on a child. The arena owns what is remembered. */
#ifndef CORE_ALGEBRA_USES_H
#define CORE_ALGEBRA_USES_H

#include "core/machine.h"
#include "core/map.h"

/* Over all ways to take the expression's choices. 2 stands for two or more. */
typedef struct {
    uint32_t least, most;
} Count;

typedef struct {
    const Machine *machine; /* may still gain expressions */
    Map of_variable, of_child;
} Uses;

Uses uses_new(Arena *arena, const Machine *machine);
Count uses_of_variable(Uses *uses, uint32_t expression, uint32_t variable);

/* A stay call counts for every child, and for STAY. */
Count uses_of_child(Uses *uses, uint32_t expression, uint32_t child);

/* Whether a let only requires its bound expression to have a value: it binds nothing, or one unused tree. */
bool let_looks_ahead(Uses *uses, const Expr *let);

/* Whether a let binds one tree and its body uses that exactly once. Where calls pass their arguments by
 * value, the bound expression may then stand in the variable's place. */
bool let_is_single_use(Uses *uses, const Expr *let);

#endif
