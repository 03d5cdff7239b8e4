/* Tiburon's regular tree grammars (.rtg) and extended top-down tree-to-tree transducers (.xr). Weights are
 * ignored with a warning, except that weight zero removes a rule. The arena owns the results. */
#ifndef FORMAT_TIBURON_H
#define FORMAT_TIBURON_H

#include "format/native/program.h"

Automaton *tiburon_read_grammar(Arena *arena, const char *file, Bytes raw);
const Program *tiburon_read_transducer(Arena *arena, const char *file, Bytes raw);

#endif
