/* What a branch knows from the tests that led to it. A look-ahead knows it too where it can answer the test;
 * an assumption serves where it cannot, and spares the search a case split where it can. */
#ifndef FORMAT_XSLT_ASSUME_H
#define FORMAT_XSLT_ASSUME_H

#include "format/xslt/translator.h"

enum { MAX_ASSUMPTIONS = 16 };

Focus assume(Translator *tr, Focus focus, uint32_t test, bool outcome);

/* What the last predicates of an expression tell at each of its nodes, with the variables of `focus`. */
Pairs assumptions_of_selected(Translator *tr, const Focus *focus, uint32_t select);

/* An expression `x[p]` that is assumed to have nodes, all of which `select` has too. Else NONE. */
uint32_t assumed_witness(const Translator *tr, const Focus *focus, uint32_t select);

/* Those that are about the whole input, as a condition at its root. */
Condition assumptions_at_root(Translator *tr, const Focus *focus);

/* Whether an XP_STEP surely finds a child, by what is assumed of other children and what the type allows. */
bool assumptions_give_child(Translator *tr, const Focus *focus, const XPath *step);

/* Those that still hold in a template called at the same node. */
Pairs assumptions_for_call(Translator *tr, Pairs assumptions);

/* Those that still hold at the same node, at another position. */
Pairs assumptions_without_position(Translator *tr, Pairs assumptions);

/* Those that still hold at another node, in the same template. */
Pairs assumptions_elsewhere(Translator *tr, Pairs assumptions, bool same_document);

#endif
