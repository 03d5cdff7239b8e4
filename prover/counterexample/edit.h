/* Makes the input that a search found fit to show. The arena owns the results. */
#ifndef PROVER_COUNTEREXAMPLE_EDIT_H
#define PROVER_COUNTEREXAMPLE_EDIT_H

#include "format/load.h"
#include "prover/search/prove.h"

/* Shrinks an input until no node or attribute can go. Where --from is a DTD, it also makes IDs unique and
 * references resolve. The editor borrows the problem. */
Editor counterexample_editor(Problem *problem);

/* What that editor does to a document of a DTD. */
Tree edit_document(const Dtd *dtd, Tree input, const Judge *judge);

/* The file that --counterexample writes, for an input that the editor gave: XML where --from is a DTD or a
 * document, and else a tree. It ends with a line end. */
Bytes counterexample_file(Arena *arena, const Problem *problem, Tree input);

#endif
