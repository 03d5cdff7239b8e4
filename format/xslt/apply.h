/* Choosing the template rule for a node. */
#ifndef FORMAT_XSLT_APPLY_H
#define FORMAT_XSLT_APPLY_H

#include "format/xslt/walk.h"

/* The state that applies the frame's mode to its node, with the rules below its precedence. The frame's
 * variables are the arguments. */
uint32_t apply_state(Translator *tr, Frame frame);

Consumer apply_consumer(Translator *tr, uint32_t mode, Pairs arguments, Sink sink);

/* Of all the rules of a mode that may be chosen for an attribute with this label, in the document of `node`.
 */
uint32_t apply_effects(Translator *tr, Node node, uint32_t mode, uint32_t label);

/* For xsl:apply-templates with no selection, which in libxslt finds a text node in an attribute. */
Code apply_inside_attribute(Translator *tr, Node attribute, Consumer consumer);

/* For xsl:apply-imports. */
Code apply_imports(Translator *tr, const Frame *frame);

#endif
