/* Doing something at each node of a node-set. Where the machine can walk to the nodes in their order, it
 * does. Otherwise it takes any sequence of them, which is empty only if the set is. */
#ifndef FORMAT_XSLT_ITERATE_H
#define FORMAT_XSLT_ITERATE_H

#include "format/xslt/walk.h"

/* The consumer has its kind, subject, sink, and variables and assumptions as they are at the focus. */
Code iterate_over(Translator *tr, const Focus *focus, Datum nodes, Consumer consumer, bool is_sorted);

/* What a consumer does at one node and position, and then `rest`. */
Code consume_node(Translator *tr, const Consumer *consumer, Focus focus, Code rest);

#endif
