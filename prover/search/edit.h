/* Hands an input that a search found to an editor, with a judge for its edits. */
#ifndef PROVER_SEARCH_EDIT_H
#define PROVER_SEARCH_EDIT_H

#include "prover/search/on_type.h"
#include "prover/search/prove.h"

/* Another input that answers the question, or NONE where the editor finds none fit. Without an editor, or
 * where the claim names one input only, that input. */
Tree edit_input(const Editor *editor, const Aim *aim, TypeQuestion question, Tree input);

#endif
