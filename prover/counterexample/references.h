/* The part of validity that no type expresses: IDs are unique, references resolve, and ENTITY attributes name
 * declared entities. Each function unfolds the document, so check tree_size first. The context owns the
 * results. */
#ifndef PROVER_COUNTEREXAMPLE_REFERENCES_H
#define PROVER_COUNTEREXAMPLE_REFERENCES_H

#include "prover/counterexample/samples.h"
#include "prover/search/prove.h"

/* How many IDs and references are at fault. A fresh ID may repeat, since it stands for many strings. */
uint32_t references_broken(const Dtd *dtd, Tree document);

/* Changes values, and adds IDs and elements to bear them, until none is at fault. The judge accepts the
 * document and the result. NONE where that fails. */
Tree references_repair(const Dtd *dtd, Tree document, const Judge *judge);

/* Gives each repeat of a fresh ID another name: a fresh one while they last, and then a new one. */
Tree references_spell_out(const Dtd *dtd, Tree document);

#endif
