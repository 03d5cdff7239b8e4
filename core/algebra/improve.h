/* Nakano and Maneth, section 4.5: an equivalent pipeline that costs less to typecheck. A macro machine
 * splits, at no cost, into a top-down machine, a yield mapping and perhaps a choice; and those at its ends
 * may compose with its neighbours at a gain. The arena owns the results. */
#ifndef CORE_ALGEBRA_IMPROVE_H
#define CORE_ALGEBRA_IMPROVE_H

#include "core/algebra/cost.h"

typedef VEC(Profile) Profiles;

/* Of each stage, on what can reach it from inputs over the set `alphabet`. */
Profiles profiles_of(Arena *arena, Pipeline stages, Span alphabet);
CostClasses cost_classes_of(Arena *arena, Profiles stages);

typedef struct {
    Profiles stages;
    VEC(const char *) moves; /* what was done, a sentence each; none where nothing cheaper was found */
} Improvement;

/* The result costs less for all large output types, and no more for one of `output_states` states. */
Improvement improve(Arena *arena, Profiles stages, double output_states);

#endif
