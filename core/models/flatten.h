/* The machine that carries out concatenations in sequences of nodes, where a node has what it holds and what
 * follows it as its children, and a leaf ends a sequence. The arena owns it. */
#ifndef CORE_MODELS_FLATTEN_H
#define CORE_MODELS_FLATTEN_H

#include "core/machine.h"

/* `concatenation` has rank 2. The machine is deterministic and linear. */
Machine *flattening_machine(Arena *arena, Symbol concatenation);

#endif
