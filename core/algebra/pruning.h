/* Inaba's three steps towards the garbage-free form. Each moves one kind of waste out of a machine, into a
 * linear top-down machine before it. The machine is path-linear, with no axiom, stay calls, guards or tuples,
 * and lets that only look ahead. The arena owns the results. */
#ifndef CORE_ALGEBRA_PRUNING_H
#define CORE_ALGEBRA_PRUNING_H

#include "core/algebra/substitute.h"
#include "core/models/invent.h"

/* `pruner` followed by `rest` does what the machine does. `rest` is spelt, and `alphabet` holds its inputs.
 */
typedef struct {
    const Machine *pruner, *rest;
    Span alphabet;
} Pruning;

/* Lemma 5.1: no rule of `rest` just returns a parameter. It has no lets either. */
Pruning prune_erasing(Arena *arena, const Machine *machine, Span alphabet);

/* Lemma 5.2, for the `rest` of the above: the pruner may delete subtrees that will not be read. */
Pruning prune_deleting(Arena *arena, const Machine *machine, Span alphabet);

/* Lemma 5.3, for the `rest` of the above: the pruner may delete unary nodes at which nothing will be written.
 */
Pruning prune_skipping(Arena *arena, const Machine *machine, Span alphabet);

/* The two machines of a pruning while they are made. The labels between them are told apart by their rules
 * alone, which keeps them few. */
typedef struct {
    Draft pruner, rest;
    Inventor inventor;
    Interner behaviours;
    Ids labels;
} Pruner;

Pruner pruner_new(Arena *arena);

/* Gives a state of the pruner the rule `symbol` -> label(`children`), for the label on which each state of
 * the rest has its body in `bodies`. */
void pruner_add_rule(Pruner *pruner, uint32_t state, Symbol symbol, Span children, Span bodies);

Pruning pruner_finish(Pruner *pruner, Span alphabet);

#endif
