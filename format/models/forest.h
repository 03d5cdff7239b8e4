/* `model forest`: macro forest transducers on XML, read as a `macro oi` program on its tree encoding. The
 * arena, or the lexer's, owns the results. */
#ifndef FORMAT_MODELS_FOREST_H
#define FORMAT_MODELS_FOREST_H

#include "core/machine.h"
#include "format/native/lexer.h"

/* The two phases of format/stage.h. The second appends one machine, or two where a parameter is used in front
 * of other nodes. */
const void *forest_parse(Lexer *lexer);
void forest_translate(Arena *arena, const void *syntax, Span alphabet, Machines *machines);

#endif
