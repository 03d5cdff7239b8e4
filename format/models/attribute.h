/* `model attribute`: attribute grammars whose values are trees. The arena, or the lexer's, owns the results.
 */
#ifndef FORMAT_MODELS_ATTRIBUTE_H
#define FORMAT_MODELS_ATTRIBUTE_H

#include "core/models/walker.h"
#include "format/native/lexer.h"

/* The two phases of format/stage.h. */
const void *attribute_parse(Lexer *lexer);
void attribute_translate(Arena *arena, const void *syntax, Span alphabet, Machines *machines);

/* What attribute_parse read, as a walker with no pebbles on inputs over the set `alphabet`. */
Walker *attribute_walker(Arena *arena, const void *syntax, Span alphabet);

#endif
