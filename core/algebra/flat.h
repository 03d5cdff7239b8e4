/* Multi-return transducers as Inaba ("Complexity and expressiveness of models of XML translations") writes
 * them: a rule makes its calls one after the other, and then returns terms. The arena owns the results. */
#ifndef CORE_ALGEBRA_FLAT_H
#define CORE_ALGEBRA_FLAT_H

#include "core/algebra/profile.h"

/* A term is made of EXPR_NODE and EXPR_VARIABLE alone. The variables number the parameters, and then the
 * trees that the calls return. */
typedef struct {
    const Rule *source;
    Span calls;   /* their arguments are terms */
    Span results; /* terms */
} FlatRule;

typedef struct {
    Machine *terms;      /* has the states of the source, and no rules */
    VEC(FlatRule) rules; /* in the order of their sources, one for each way to take the choices */
} Flat;

/* The machine passes by value. */
Flat flat_of(Arena *arena, const Profile *profile);

#endif
