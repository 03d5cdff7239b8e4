/* XML as libxml2's own trees, which libxslt and the model of a stylesheet work on. The arena owns a document.
 */
#ifndef FORMAT_XML_DOM_H
#define FORMAT_XML_DOM_H

#include "format/xml/document.h"
#include <libxml/tree.h>

/* With entities expanded, attribute defaults added, line numbers, and the source's name as its URL. */
xmlDoc *dom_read(Arena *arena, Sources *sources, Attachment file);

/* The children of a document, in VIEW_XSLT. */
Tree dom_tree(Context *context, const xmlDoc *document);

#endif
