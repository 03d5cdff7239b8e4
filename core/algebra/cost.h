/* The worst-case cost of typechecking, after Nakano and Maneth, Figures 1 and 2: how many states inverse type
 * inference can give the deterministic automaton of the inputs, where that of the outputs has N. The arena
 * owns the results. */
#ifndef CORE_ALGEBRA_COST_H
#define CORE_ALGEBRA_COST_H

#include "core/algebra/magnitude.h"
#include "core/algebra/profile.h"

/* All that the cost of a machine depends on. */
typedef struct {
    bool deterministic, total;
    bool by_name;                /* an argument may have several trees, or none */
    uint32_t states, parameters; /* p and m */
    uint32_t width;              /* d, the longest tuple; the paper has only 1 */
} CostClass;

typedef VEC(CostClass) CostClasses;

CostClass cost_class_of(const Profile *profile);

/* "DtTOP[2]", "MAC_OI[3, 1]". */
const char *cost_class_name(Arena *arena, CostClass class);

/* "2^(3*N*2^N)", with `variable` for N. */
const char *cost_formula(Arena *arena, CostClass class, const char *variable);

Magnitude cost_of_class(CostClass class, Magnitude output_states);

/* Inference runs from the last stage back to the first. */
Magnitude cost_of_pipeline(CostClasses stages, double output_states);

/* How many exponentials high the cost is as a function of N. */
uint32_t cost_height(CostClasses stages);

#endif
