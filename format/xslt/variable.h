/* Variables and arguments. A variable holds cases as they are known at the node where it is read, so it is
 * detached when a walk takes it elsewhere. A result tree fragment is a closure, and is run again wherever it
 * is copied. */
#ifndef FORMAT_XSLT_VARIABLE_H
#define FORMAT_XSLT_VARIABLE_H

#include "format/xslt/datum.h"

typedef struct {
    Frame frame; /* with no sink */
    uint32_t body;
    uint32_t depth;       /* of the closures in its variables */
    uint32_t is_detached; /* its node is not the one at hand */
    uint32_t is_tested;   /* a test has told something of its string */
} Closure;

Closure closure_at(const Translator *tr, uint32_t closure);

/* A variable that is not declared raises ERROR_INPUT. */
Cases variable_cases(Translator *tr, const Focus *focus, uint32_t variable);

/* The expression of a global variable that counts or tests nodes, and means the same at the node at hand.
 * Else NONE. */
uint32_t variable_definition(const Translator *tr, const Focus *focus, uint32_t variable);

/* Whether the focus still has each local variable that an expression reads. */
bool variables_are_known(const Translator *tr, const Focus *focus, const XPath *xpath);

/* Runs a DO_VARIABLE or DO_PARAMETER. */
void variable_bind(Translator *tr, Frame *frame, const Instruction *binding);

/* From the names of parameters to cases, for a list of DO_ARGUMENT. An argument that has had many values is
 * widened, so that recursion ends. */
Pairs variable_arguments(Translator *tr, const Frame *frame, uint32_t first);

/* The variables that the arguments give to the template whose body begins at `first`. */
Pairs variable_parameters(Translator *tr, Pairs arguments, uint32_t first);

Pairs variables_detach(Translator *tr, Node node, Pairs variables);

/* The same as cases whose items are Pairs. A variable that has one of a few constants is split on them first,
 * while a look-ahead can still tell which. */
Cases variables_carry(Translator *tr, Node node, Pairs variables);

/* Detached, and of a fragment only its string. */
Pairs variables_for_predicate(Translator *tr, Node node, Pairs variables);

#endif
