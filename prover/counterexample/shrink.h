/* Greedy shrinking of an input that a judge accepts, until no single edit keeps it accepted. A tree too large
 * to unfold comes back as it is. The context owns the results. */
#ifndef PROVER_COUNTEREXAMPLE_SHRINK_H
#define PROVER_COUNTEREXAMPLE_SHRINK_H

#include "prover/search/prove.h"

/* The most nodes of a document that is edited. */
enum { MAX_EDITED_NODES = 20000 };

/* Replaces nodes by subtrees of theirs. */
Tree shrink_term(Context *context, Tree input, const Judge *judge);

/* Deletes nodes and attributes, and replaces elements by what they hold. */
Tree shrink_document(Context *context, Tree input, const Judge *judge);

/* Puts the plainest string wherever the value does not matter. */
Tree simplify_strings(Context *context, Tree input, const Judge *judge);

#endif
