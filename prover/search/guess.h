/* Deciding a pipeline on one input by guessing its intermediate trees without their garbage (Inaba, 2008,
 * chapter 5): each becomes a type with "any tree" where the next stage does not look, and each stage is then
 * proved alone. For deterministic stages that takes time linear in what is looked at. The arena owns the
 * result. */
#ifndef PROVER_SEARCH_GUESS_H
#define PROVER_SEARCH_GUESS_H

#include "core/proof.h"
#include "prover/search/aim.h"

typedef struct {
    Answer answer; /* undecided where the guess cannot be proved */
    Tree output;   /* after a yes, an output that is a goal */
    Chain chain;   /* where a proof was asked for: under SOME for a yes, and under ALL for a no */
} Guess;

Guess guess_on_tree(Arena *arena, const Aim *aim, Tree input, bool with_proof);

#endif
