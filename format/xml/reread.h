/* What becomes of a list of nodes when it is written as XML and read again. The arena owns the machine. */
#ifndef FORMAT_XML_REREAD_H
#define FORMAT_XML_REREAD_H

#include "core/machine.h"
#include "format/xml/document.h"

/* Joins adjacent text, drops empty text, and keeps any one of the attributes of each name. In VIEW_PLAIN it
 * also sorts attributes, and drops comments and processing instructions. It is approximate: joined text is
 * any string, which is blank if its parts were, and in VIEW_PLAIN blank text may stay or go. In VIEW_XSLT,
 * the attributes in the set `may_repeat` are left as they are. */
Machine *reread_machine(Arena *arena, Span alphabet, View view, Span may_repeat);

#endif
