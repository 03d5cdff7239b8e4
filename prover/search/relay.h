/* Proving a pipeline in parts, with the claim's own types between them. Most stages of a real pipeline keep a
 * document valid, and then no intermediate type has to be inferred. The arena owns the result. */
#ifndef PROVER_SEARCH_RELAY_H
#define PROVER_SEARCH_RELAY_H

#include "core/proof.h"
#include "prover/search/aim.h"

/* The ALL chain that rules out every goal; it has no steps where this way finds none. */
Chain relay_chain(Arena *arena, const Aim *aim, const Automaton *from);

#endif
