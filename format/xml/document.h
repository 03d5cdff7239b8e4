/* XML documents as trees, of any depth. External entities, and entities that expand without measure, are
 * refused. The context owns the tree, and the arena the rest. */
#ifndef FORMAT_XML_DOCUMENT_H
#define FORMAT_XML_DOCUMENT_H

#include "format/xml/dtd.h"

typedef enum {
    VIEW_PLAIN, /* without comments, processing instructions and white space that only indents */
    VIEW_XSLT,  /* with them */
} View;

typedef struct {
    Tree tree;
    const Dtd *doctype; /* its elements and attributes, with no content models; NULL where it has no DTD */
} Document;

Document document_read(Arena *arena, Sources *sources, Attachment file, View view);

#endif
