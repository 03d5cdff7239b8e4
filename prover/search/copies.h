/* How a machine uses its parameters, which decides what search suits it. */
#ifndef PROVER_SEARCH_COPIES_H
#define PROVER_SEARCH_COPIES_H

#include "core/machine.h"

enum { MAX_COPIES = 16 };

/* Whether every use of a variable chooses anew: no let binds a tree, and no state gives several. */
bool machine_is_by_name(const Machine *machine);

/* Whether an argument has a choice or a call in it. Otherwise, as under IO, none stands for several trees. */
bool machine_passes_sets(Arena *arena, const Machine *machine);

/* For each parameter of each state in turn, a bound on its uses in one output, or 0 where none up to
 * MAX_COPIES is found. Empty where no parameter has one. The arena owns it. */
Span machine_copy_bounds(Arena *arena, const Machine *machine);

#endif
