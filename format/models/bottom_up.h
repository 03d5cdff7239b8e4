/* `model bottom-up`. The arena, or the lexer's, owns the results. */
#ifndef FORMAT_MODELS_BOTTOM_UP_H
#define FORMAT_MODELS_BOTTOM_UP_H

#include "core/models/bottom_up.h"
#include "format/native/lexer.h"

/* The two phases of format/stage.h. */
const void *bottom_up_parse(Lexer *lexer);
void bottom_up_translate_syntax(Arena *arena, const void *syntax, Span alphabet, Machines *machines);

/* What bottom_up_parse read, on inputs over the set `alphabet`. */
BottomUp *bottom_up_of_syntax(Arena *arena, const void *syntax, Span alphabet);

#endif
