/* Writers of the models that have no kernel machine's shape. Each appends a .tt file to a text. A file may
 * not name a fresh symbol, so there one `*` stands for all of them. */
#ifndef FORMAT_MODELS_WRITE_H
#define FORMAT_MODELS_WRITE_H

#include "core/models/bottom_up.h"
#include "core/models/walker.h"

/* The file does the same on the trees of the walker's sites. */
void pebble_write(Text *text, const Walker *walker);

/* The file does the same on inputs over the set `alphabet`. */
void bottom_up_write(Text *text, const BottomUp *machine, Span alphabet);

#endif
