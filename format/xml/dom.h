/* XML as libxml2's own trees, which libxslt and the model of a stylesheet work on. The arena owns a document.
 */
#ifndef FORMAT_XML_DOM_H
#define FORMAT_XML_DOM_H

#include "format/libxml.h"
#include "format/xml/document.h"

/* With entities expanded, attribute defaults added, line numbers, and the source's name as its URL. */
xmlDoc *dom_read(Arena *arena, Sources *sources, Attachment file);

/* The same, but the caller is to free it. Its names go into `dictionary`, unless that is NULL. */
xmlDoc *dom_parse(Arena *arena, Sources *sources, Attachment file, xmlDict *dictionary);

/* Hands a document, or NULL, over to the arena. */
xmlDoc *dom_own(Arena *arena, xmlDoc *document);

/* The next node in document order, or NULL. `*depth` is 0 in the list where the walk began, which it never
 * leaves. */
xmlNode *dom_next(const xmlNode *node, uint32_t *depth);

/* A name as written, with its prefix. */
const char *dom_name(Arena *arena, const xmlNs *space, const xmlChar *name);

/* The tree of a node and those that follow it. */
Tree dom_list(Context *context, const xmlNode *first, View view);

#endif
