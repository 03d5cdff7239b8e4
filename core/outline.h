/* Cuts rules down to what is cheap to evaluate, by moving subexpressions into states of their own. Such a
 * state is called at the same node, and takes only the variables that it uses. */
#ifndef CORE_OUTLINE_H
#define CORE_OUTLINE_H

#include "core/machine.h"

/* Call it just before machine_finish. Rules may be of any depth until then. It cuts what is deeper than
 * MAX_EXPRESSION_DEPTH, and long chains of lets, whose evaluation on sets is exponential in their length. */
void machine_outline(Machine *machine);

#endif
