/* xsl:copy and xsl:copy-of. */
#ifndef FORMAT_XSLT_COPY_H
#define FORMAT_XSLT_COPY_H

#include "format/xslt/translator.h"

Code copy_shallow(Translator *tr, const Frame *frame, const Instruction *copy);
Code copy_selected(Translator *tr, const Frame *frame, const Instruction *copy_of);

/* A deep copy of a node, and then `rest`. One that is not inside another takes all the namespaces in its
 * scope. */
Code copy_deep(Translator *tr, Node node, Sink sink, bool is_inner, Code rest);

#endif
