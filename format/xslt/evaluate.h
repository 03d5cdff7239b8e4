/* XPath expressions, evaluated on what is known of their context. */
#ifndef FORMAT_XSLT_EVALUATE_H
#define FORMAT_XSLT_EVALUATE_H

#include "format/xslt/selection.h"

/* With no variable, at any position. */
Focus focus_at(Translator *tr, Node node);

/* The same at a node of which nothing is known, so that what is sure there is sure everywhere. */
Focus focus_anywhere(Translator *tr);

/* From evaluate.c. The result as it is, and converted. */
Cases xpath_cases(Translator *tr, const Focus *focus, uint32_t expression);
Truth xpath_truth(Translator *tr, const Focus *focus, uint32_t expression);
Cases xpath_strings(Translator *tr, const Focus *focus, uint32_t expression);
Cases xpath_numbers(Translator *tr, const Focus *focus, uint32_t expression);

/* A DATUM_NODES. What is no node-set counts as foreign nodes. */
Datum xpath_nodes(Translator *tr, const Focus *focus, uint32_t expression);

Datum nodes_of(uint32_t selection);
Datum nodes_foreign(Translator *tr);

/* From convert.c. */
Truth datum_truth(Translator *tr, Node node, uint32_t datum);
Cases datum_as_strings(Translator *tr, Node node, uint32_t datum);

/* Of a DATUM_NODES. A look-ahead tells whether the string is of the classes `apart`: none, the empty string,
 * or the blank ones. */
Cases node_strings(Translator *tr, Node node, Datum nodes, StringClasses apart);

/* Whether the cases are two or more constant strings, as those of an enumerated attribute are. */
bool strings_are_few(const Translator *tr, const Cases *strings);

/* The strings that the nodes of a selection can have, under no conditions. */
Cases selection_strings(Translator *tr, Node node, uint32_t selection);

/* Whether each node of a selection is an attribute, text or a comment, and so has its string as a child. */
bool selection_holds_strings(Translator *tr, Node node, uint32_t selection);

/* From compare.c, for an XP_COMPARE. */
Truth xpath_compare(Translator *tr, const Focus *focus, const XPath *comparison);

/* From function.c, for an XP_CALL. */
Cases xpath_call(Translator *tr, const Focus *focus, const XPath *call);

#endif
