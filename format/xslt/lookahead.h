/* Questions about the input at a node. What lies below or after it is answered by look-ahead, what lies above
 * or before it by traits, and the rest by the input type, or not at all. */
#ifndef FORMAT_XSLT_LOOKAHEAD_H
#define FORMAT_XSLT_LOOKAHEAD_H

#include "format/xslt/selection.h"

/* Whether a path, a selection or a DATUM_NODES has any node. */
Truth look_along(Translator *tr, Node node, uint32_t path);
Truth look_for(Translator *tr, Node node, uint32_t selection);
Truth look_for_nodes(Translator *tr, Node node, Datum nodes);

/* How many nodes a DATUM_NODES has. */
Cases look_count(Translator *tr, Node node, Datum nodes);

/* Whether the node satisfies a step's test and predicates. It is the step's only node, unless the step is
 * adrift or along AXIS_PATTERN. */
Truth look_at_self(Translator *tr, Node node, PathStep step);

/* For a step among siblings: whether the node satisfies all that comes before the first positional predicate,
 * and whether it satisfies the rest, at a position that is a datum. */
Truth look_if_counted(Translator *tr, Node node, PathStep step);
Truth look_at_position(Translator *tr, Node node, PathStep step, uint32_t position);

/* Whether a PREDICATE_EXPRESSION surely holds of some node of a set that has any, and at least `least`. */
bool predicate_keeps_one(Translator *tr, Predicate predicate, double least);

/* For a predicate on the node's string. */
Truth look_at_string(Translator *tr, Node node, Predicate predicate);

#endif
