/* Makes a kernel machine smaller without changing its outputs. The arena owns the result. */
#ifndef CORE_MODELS_SIMPLIFY_H
#define CORE_MODELS_SIMPLIFY_H

#include "core/machine.h"

/* A finished copy of a finished machine without what always fails, what is never called and the parameters
 * that are never used, in which states with the same rules are one. */
Machine *machine_simplify(Arena *arena, const Machine *machine);

/* Outlines, finishes and simplifies a machine that a construction has just filled, and gathers its wildcards.
 * The result does the same on inputs over the set `alphabet`. */
Machine *machine_complete(Arena *arena, Machine *draft, Span alphabet);

#endif
