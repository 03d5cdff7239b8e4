/* Tree automata in the Timbuk format. The arena owns the result. */
#ifndef FORMAT_TIMBUK_H
#define FORMAT_TIMBUK_H

#include "core/automaton.h"

Automaton *timbuk_read(Arena *arena, const char *file, Bytes raw);

/* Writes no epsilon-transitions, which other tools do not read. A symbol that Timbuk cannot spell is quoted
 * as in the native syntax, which timbuk_read takes. */
void timbuk_write(Text *text, const Automaton *automaton);

#endif
