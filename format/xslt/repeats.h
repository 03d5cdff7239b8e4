/* Which repeated attributes a model can take as they are. Making sure that a name comes once costs the search
 * a case for each set of names, so it is worth sparing those that the model only copies or passes over. */
#ifndef FORMAT_XSLT_REPEATS_H
#define FORMAT_XSLT_REPEATS_H

#include "core/machine.h"

/* The set of those attributes of the alphabet. The arena owns it. */
Span harmless_repeats(Arena *arena, const Machine *model, Span alphabet);

#endif
