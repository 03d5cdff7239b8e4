/* Collects the declarations that a parser meets into a DTD. */
#ifndef FORMAT_XML_DECLARATIONS_H
#define FORMAT_XML_DECLARATIONS_H

#include "format/xml/dtd.h"
#include "format/xml/parser.h"

/* The DTD, which `arena` owns, grows as the parser runs. It has no content models, and its attributes are not
 * sorted; nor does it name any string. That is enough to read a document. */
const Dtd *declarations_listen(Arena *arena, Parser *parser);

#endif
