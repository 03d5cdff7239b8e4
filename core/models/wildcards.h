/* Shortens a machine that was made symbol by symbol. */
#ifndef CORE_MODELS_WILDCARDS_H
#define CORE_MODELS_WILDCARDS_H

#include "core/machine.h"

/* In each state of a finished machine, the rules that most symbols of a rank share become MATCH_OTHER rules;
 * so do those of a fresh symbol, which a file may not name. The machine does the same as before on inputs
 * over the set `alphabet`. */
void machine_gather_wildcards(Machine *machine, Span alphabet);

#endif
