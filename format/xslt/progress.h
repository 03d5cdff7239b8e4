/* How far the paths of a walk get at one node. An item is a path whose first step is looking for its next
 * node, with the number of nodes that the step has counted. Each function gives cases whose items are
 * Progress. */
#ifndef FORMAT_XSLT_PROGRESS_H
#define FORMAT_XSLT_PROGRESS_H

#include "format/xslt/selection.h"

enum { NO_ITEMS = 0 };

typedef struct {
    uint32_t is_selected;
    uint32_t below, after; /* sets of items, for what the node holds and for what follows it */
} Progress;

Progress progress_at(const Translator *tr, uint32_t progress);

/* The paths of a local selection start at the node. */
Cases progress_from(Translator *tr, Node node, uint32_t selection);

/* The node comes next in a list that these items are walking along. */
Cases progress_past(Translator *tr, Node node, uint32_t items);

/* Whether any of the items may stop at the node or go into it. */
bool progress_sees(const Translator *tr, Node node, uint32_t items);

#endif
