/* From the tasks of a round to a machine. */
#ifndef FORMAT_XSLT_LINK_H
#define FORMAT_XSLT_LINK_H

#include "format/xslt/translator.h"

/* Makes the rule of each state for each symbol on which an input can call it, and adds them to the draft. */
void link_reachable(Translator *tr, uint32_t start);

/* The finished machine that runs `start` with nothing to follow. The arena owns it. */
Machine *link_machine(Arena *arena, const Machine *draft, uint32_t start);

#endif
