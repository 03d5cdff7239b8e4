/* `model pebble N`. The arena, or the lexer's, owns the results. */
#ifndef FORMAT_MODELS_PEBBLE_H
#define FORMAT_MODELS_PEBBLE_H

#include "core/models/walker.h"
#include "format/native/program.h"

/* The two phases of format/stage.h. */
const void *pebble_parse(Lexer *lexer);
void pebble_translate(Arena *arena, const void *syntax, Span alphabet, Machines *machines);

/* What pebble_parse gives for a checked program that walks. It checks the patterns, moves and guards. */
const void *pebble_of_program(const Program *program, uint32_t pebbles);

/* What pebble_parse read, on inputs over the set `alphabet`. */
Walker *pebble_walker(Arena *arena, const void *syntax, Span alphabet);

#endif
