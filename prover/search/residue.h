/* Refuting a membership by a checksum. Each subtree of the wanted output has a residue modulo a small prime,
 * and the last stage is run on the sets of subtrees with one residue. It then has a bounded number of calls,
 * so the table is linear in the input, however large the real output is. The arena owns the result. */
#ifndef PROVER_SEARCH_RESIDUE_H
#define PROVER_SEARCH_RESIDUE_H

#include "prover/search/guess.h"

/* The aim is one tree. Undecided where each checksum tried allows that tree. */
Guess refute_by_residues(Arena *arena, const Aim *aim, Tree input, bool with_proof);

#endif
