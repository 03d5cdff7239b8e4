/* From a draft to the machine that is searched. Small calls that stay are unfolded, and a state that is
 * called with nothing to follow gets a version with no parameter. So a stylesheet that copies becomes
 * top-down, which matters most in a later stage: there the search makes every call that it knows, with every
 * argument, on every tree. */
#ifndef FORMAT_XSLT_ASSEMBLE_H
#define FORMAT_XSLT_ASSEMBLE_H

#include "core/machine.h"

/* The finished machine that runs `start` with nothing to follow. The arena owns it. */
Machine *assemble_machine(Arena *arena, const Machine *draft, uint32_t start);

#endif
