/* The constructions that make one machine of two. Each is right only under the conditions given here, which
 * compose.c checks. The second machine reads the outputs of the first, and has no guards. The arena owns the
 * results and all that was made on the way. */
#ifndef CORE_ALGEBRA_PRODUCTS_H
#define CORE_ALGEBRA_PRODUCTS_H

#include "core/algebra/profile.h"
#include "core/models/bottom_up.h"

/* Runs the second machine on the right sides of the first, with a state for each pair of states (Baker;
 * Engelfriet and Vogler; Inaba, Lemma 2.10).
 *
 * The lets of the first only look ahead, though in any way that they like. If it has parameters, the second
 * has neither those nor tuples. The second must read each subtree at most once, unless the first is
 * deterministic; and at least once, unless every subtree that the first begins can be finished. `by_value`
 * promises that no argument within a look-ahead can fail. */
Machine *pair_product(Arena *arena, const Profile *first, const Profile *second, bool by_value);

/* A machine that writes one leaf where the given one has an output. If that passes by value, it has no
 * parameters. */
Machine *domain_product(Arena *arena, const Profile *profile);

/* Inaba, Lemma 2.9: in place of each tree, the first machine handles what every state of the second makes of
 * it. The first passes by value. The second is total and deterministic, with no axiom, parameters, lets or
 * tuples. */
Machine *tuple_product(Arena *arena, const Profile *first, const Profile *second);

/* NULL where the machine is weakly single-use: all rules for one symbol together call a state at most once on
 * a child. Else a clause that shows it not to be. */
const char *repeated_use(Arena *arena, const Profile *profile);

/* The law of Voigtländer and Kühnemann (Nakano and Maneth, section 4.3). Both machines are deterministic,
 * with no lets or tuples. The first copies no parameter, and the second is weakly single-use. Where the first
 * has no output, the result may have one. */
Machine *macro_product(Arena *arena, const Profile *first, const Profile *second);

/* Maletti, Definition 8. The first machine is linear, or the second deterministic. */
BottomUp *bottom_up_product(Arena *arena, const BottomUp *first, const BottomUp *second);

#endif
