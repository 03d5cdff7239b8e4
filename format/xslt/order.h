/* Where libxslt may meet the nodes of a selection in another order than a walk does. */
#ifndef FORMAT_XSLT_ORDER_H
#define FORMAT_XSLT_ORDER_H

#include "format/xslt/walk.h"

/* A selection in three parts. Taking them in turn, the second in any order, gives every output that libxslt
 * can give. */
typedef struct {
    uint32_t before, shuffled, after;
} Ordering;

Ordering order_of(Translator *tr, Node node, Datum nodes, const Consumer *consumer);

#endif
