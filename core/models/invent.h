/* Symbols for the trees between the stages of a translation. They depend on the symbols avoided alone, and
 * not on what else the context holds, so that the same stage always gives the same machines. */
#ifndef CORE_MODELS_INVENT_H
#define CORE_MODELS_INVENT_H

#include "core/machine.h"
#include "core/map.h"

/* Start one as (Inventor){.taken.arena = arena}. */
typedef struct {
    Map taken;
} Inventor;

void inventor_avoid(Inventor *inventor, Span symbols);

/* Avoids the symbol of every EXPR_NODE. */
void inventor_avoid_written(Inventor *inventor, const Machine *machine);

/* The name, with as many primes after it as make it differ from all that is avoided or was invented. */
Symbol invent_symbol(Inventor *inventor, const char *name, uint32_t rank);

#endif
