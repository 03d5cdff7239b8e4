/* Multi bottom-up tree transducers (Maletti, "Compositions of extended top-down tree transducers",
 * Definition 6). The arena owns one. Add states and expressions to `terms`, then rules and final states. */
#ifndef CORE_MODELS_BOTTOM_UP_H
#define CORE_MODELS_BOTTOM_UP_H

#include "core/machine.h"

/* Wildcards are spelt out, so all fresh symbols have the same rules. */
typedef struct {
    Symbol symbol;
    const uint32_t *children; /* as many states as the symbol's rank */
    uint32_t target;
    /* As many expressions as the target's width, made of EXPR_NODE, EXPR_COPY (which writes `symbol`) and
     * EXPR_VARIABLE alone. The variables number the trees that the children hold, from left to right. */
    const uint32_t *outputs;
} BottomUpRule;

typedef struct {
    Arena *arena;
    /* The states and the expressions; it has no rules and is not finished. A state has no parameters, and its
     * width is the number of trees that it holds. */
    Machine *terms;
    Ids finals; /* each holds one tree */
    VEC(BottomUpRule) rules;
} BottomUp;

BottomUp *bottom_up_new(Arena *arena);

/* The rule's arrays are copied. */
void bottom_up_add_rule(BottomUp *machine, BottomUpRule rule);

/* The kernel machine that guesses the run from the top, on inputs over the set `alphabet`. */
Machine *bottom_up_translate(Arena *arena, const BottomUp *machine, Span alphabet);

#endif
