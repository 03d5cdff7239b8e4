/* Turns a checked expression into one of the kernel. What a call becomes is the front end's to say. */
#ifndef FORMAT_NATIVE_LOWER_H
#define FORMAT_NATIVE_LOWER_H

#include "core/machine.h"
#include "format/native/term.h"

typedef struct {
    Machine *machine;
    bool by_value;  /* each argument picks one tree before the call */
    Symbol matched; /* names the node that `*` writes; with NONE, `*` is EXPR_COPY */
    uint32_t (*call)(void *owner, const Term *call, const uint32_t *arguments);
    void *owner;
} Lowering;

/* `scope` variables are in scope, and the term gives `width` trees. The result may be too deep for a rule, so
 * call machine_outline. */
uint32_t lower_term(const Lowering *lowering, const Term *term, uint32_t scope, uint32_t width);

/* Whether some `*` in the term has another rank, so that EXPR_COPY cannot write it. */
bool term_changes_rank(const Term *term, uint32_t rank);

#endif
