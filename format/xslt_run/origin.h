/* Which instruction wrote a node of a result. The arena owns the file's name. */
#ifndef FORMAT_XSLT_RUN_ORIGIN_H
#define FORMAT_XSLT_RUN_ORIGIN_H

#include "format/xslt_run/processor.h"

/* `path` leads to a node of the output. The end of a list counts as its element. All zero where not known. */
Place origin_of(Arena *arena, const Transformed *result, Span path);

/* The line of the instruction that wrote a node of the result tree, or 0. */
uint32_t origin_line(const xmlNode *node);

#endif
