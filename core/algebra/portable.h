/* Makes the result of a construction fit to be written as a file. The arena owns the result. */
#ifndef CORE_ALGEBRA_PORTABLE_H
#define CORE_ALGEBRA_PORTABLE_H

#include "core/machine.h"

/* A file cannot name a fresh symbol. So where the set `alphabet` has one, the result has wildcards and copies
 * in their place; otherwise it is the machine itself, since a wildcard would also take symbols outside the
 * alphabet. The machine is spelt. NULL where it writes a fresh symbol that it does not read at that node. */
const Machine *machine_portable(Arena *arena, const Machine *machine, Span alphabet);

#endif
