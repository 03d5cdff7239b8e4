/* XSLT 1.0 has no grouping, so stylesheets build it from keys and comparisons that a machine cannot follow. A
 * valid result rests on two things that can be known: a node is in its own group, and the first node of all
 * is the first of its group. */
#ifndef FORMAT_XSLT_GROUPING_H
#define FORMAT_XSLT_GROUPING_H

#include "format/xslt/selection.h"

/* The nodes of a call of key(). */
Datum group_of_key(Translator *tr, const Focus *focus, const XPath *call);

/* For an XP_PREDICATE or XP_FILTER such as `//item[@kind = current()/@kind]`: a condition that holds if the
 * context node is not among its nodes. */
Condition group_lacks_context(Translator *tr, const Focus *focus, const XPath *filtered);

/* For one such as `//book[genre = current()]`: whether the parent of the context node is surely among them.
 */
bool group_has_parent(Translator *tr, const Focus *focus, const XPath *filtered);

/* A condition that holds if the two sides differ. It is ALWAYS, unless they are Muench's test for the first
 * node of a key's group. */
Condition group_has_earlier(Translator *tr, const Focus *focus, const XPath *left, const XPath *right);

/* A condition that holds if the two sides of an XP_COMPARE differ. It is ALWAYS, unless they take the same
 * string of the context node, as in `substring(., 1, 1) = $letter`. */
Condition group_keys_differ(Translator *tr, const Focus *focus, const XPath *comparison);

/* Whether two DATUM_NODES surely have the same nodes. */
bool nodes_are_same(const Translator *tr, Datum a, Datum b);

#endif
