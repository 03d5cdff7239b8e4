/* `model pebble N`. The arena, or the lexer's, owns the results. */
#ifndef FORMAT_MODELS_PEBBLE_H
#define FORMAT_MODELS_PEBBLE_H

#include "core/models/walker.h"
#include "format/native/lexer.h"

/* The two phases of format/stage.h. */
const void *pebble_parse(Lexer *lexer);
void pebble_translate(Arena *arena, const void *syntax, Span alphabet, Machines *machines);

/* What pebble_parse read, on inputs over the set `alphabet`. */
Walker *pebble_walker(Arena *arena, const void *syntax, Span alphabet);

/* Appends a .tt file that does the same on the trees of the walker's sites. */
void pebble_write(Text *text, const Walker *walker);

#endif
