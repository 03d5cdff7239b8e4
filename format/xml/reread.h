/* What becomes of a stylesheet's result when it is written and read again in VIEW_PLAIN. The arena owns the
 * machine. */
#ifndef FORMAT_XML_REREAD_H
#define FORMAT_XML_REREAD_H

#include "core/machine.h"

/* Sorts attributes and keeps the last of each name, drops comments and processing instructions, and joins
 * adjacent text. It is approximate: joined text is any string or none, and white space may stay or go. */
Machine *reread_machine(Arena *arena, Span alphabet);

#endif
