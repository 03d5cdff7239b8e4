/* Running a pipeline by need: a stage writes a node only when the next one looks at it, so what a later stage
 * deletes is never built. The result is a guess. The run takes the first alternative that yields a root,
 * ignores guards, and never learns whether the parts left out have any output. The arena owns the result. */
#ifndef PROVER_SEARCH_LAZY_H
#define PROVER_SEARCH_LAZY_H

#include "core/machine.h"
#include "core/tree.h"

/* The tree after each stage, with `hole` for each part that was not looked at; the last has none. Empty where
 * the run fails. */
Ids lazy_run(Arena *arena, Pipeline stages, Tree input, Tree hole);

#endif
