/* The side conditions that a multi bottom-up machine meets, and the machine without its useless states. The
 * arena owns the results. */
#ifndef CORE_ALGEBRA_BOTTOM_UP_SURVEY_H
#define CORE_ALGEBRA_BOTTOM_UP_SURVEY_H

#include "core/models/bottom_up.h"

/* Each is NULL, or a clause that shows the machine to be so. */
typedef struct {
    const char *copying, *deleting, *nondeterministic;
} BottomUpProfile;

BottomUpProfile bottom_up_profile(Arena *arena, const BottomUp *machine);

/* With only the states and rules that some accepting run uses. */
BottomUp *bottom_up_trim(Arena *arena, const BottomUp *machine);

static inline Span bottom_up_children(const BottomUp *machine, const BottomUpRule *rule) {
    return (Span){rule->children, symbol_rank(machine->terms->context, rule->symbol)};
}

static inline Span bottom_up_outputs(const BottomUp *machine, const BottomUpRule *rule) {
    return (Span){rule->outputs, machine->terms->states.at[rule->target].width};
}

/* A node of a rule's output. A fresh symbol can only be that of the node matched, and becomes a copy of it.
 */
static inline uint32_t bottom_up_node(BottomUp *machine, Symbol symbol, const uint32_t *children) {
    return symbol_is_fresh(machine->terms->context, symbol) ? expr_copy(machine->terms, EMPTY_SPAN)
                                                            : expr_node(machine->terms, symbol, children);
}

#endif
