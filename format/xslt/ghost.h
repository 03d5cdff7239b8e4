/* Tasks at nodes that the machine cannot walk to. A ghost has the rules of a task, but reads the input type
 * in place of the input, and so has the outputs of that task on every node that the type allows. It keeps
 * clues, the look-aheads that have succeeded on a tree, and then reads only trees on which they do. */
#ifndef FORMAT_XSLT_GHOST_H
#define FORMAT_XSLT_GHOST_H

#include "format/xslt/translator.h"

/* Runs the state of a task_at_node on any node with this label. */
Code ghost_call(Translator *tr, uint32_t state, uint32_t label);

#endif
