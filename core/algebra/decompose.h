/* Several simpler machines for one. A decomposition appends to `pieces`, which grows in `arena`, machines
 * that together do what the given one does on inputs over the set `alphabet`, and returns NULL. Or it appends
 * nothing, and returns a clause that says which side condition fails. The arena owns all of it. */
#ifndef CORE_ALGEBRA_DECOMPOSE_H
#define CORE_ALGEBRA_DECOMPOSE_H

#include "core/models/bottom_up.h"

/* Nakano and Maneth, Theorem 4.1 and laws 20 to 24: a non-deleting top-down machine that writes substitutions
 * as symbols, and the yield mapping that carries them out. Where arguments that may choose or fail are passed
 * by name, the top-down machine writes choice and failure as symbols too, and a third machine resolves those.
 */
const char *decompose_yield(Arena *arena, const Machine *machine, Span alphabet, Machines *pieces);

/* The same in two machines: the second, which is linear, also resolves choice and failure. */
const char *decompose_linear(Arena *arena, const Machine *machine, Span alphabet, Machines *pieces);

/* Inaba, Theorem 2.8: a linear homomorphism that makes room for the lets, an IO machine without lets or
 * tuples, and a linear total deterministic top-down machine that takes tuples apart. */
const char *decompose_single_return(Arena *arena, const Machine *machine, Span alphabet, Machines *pieces);

/* Inaba, Theorem 5.10: a linear top-down machine with look-ahead that deletes all garbage, and then
 * path-linear OI machines. Each output has a run in which no input of those is more than twice as large as
 * their output. */
const char *decompose_garbage_free(Arena *arena, Pipeline stages, Span alphabet, Machines *pieces);

/* Maletti, Theorem 14 and Lemma 15: the multi bottom-up form of a machine without parameters. */
const char *decompose_bottom_up(Arena *arena, const Machine *machine, Span alphabet, const BottomUp **result);

/* Maletti, Theorem 16: a relabelling that guesses a run, and a deterministic top-down machine that carries it
 * out. There is no side condition. */
void decompose_relabelling(Arena *arena, const BottomUp *machine, Span alphabet, Machines *pieces);

#endif
