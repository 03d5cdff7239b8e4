/* The steps of a proof, with short names for their states, values and calls. The names are users' text, so
 * whoever shows one escapes it. The arena owns the results. */
#ifndef PROVER_EXPLAIN_STEP_VIEW_H
#define PROVER_EXPLAIN_STEP_VIEW_H

#include "core/proof.h"
#include "prover/explain/label.h"

/* A type, with a way to name its states. */
typedef struct {
    const Automaton *type;
    const Tree *subtrees; /* by state, where the type is one tree; else NULL */
    const char *prefix;   /* of a state without a name, before its number */
    bool xml;
    const bool *ambiguous; /* by named state: another has its name, so its number is added */
} NamedType;

NamedType named_type(Arena *arena, const Automaton *type, const char *prefix, bool xml);
const char *label_state(Arena *arena, const NamedType *type, uint32_t state);

/* At most `limit` states, level by level from the final ones down: the order in which a person reads a
 * grammar. */
Span states_from_the_top(Arena *arena, const Automaton *type, uint32_t limit);

/* A step of a proof, with all that it speaks of. */
typedef struct {
    const Step *step;
    const Machine *machine; /* NULL for the identity */
    const char *name;       /* of its stage */
    NamedType in, out;
    bool some, outside; /* its reading: SOME or ALL, OUT or IN */
} StepView;

static inline uint32_t step_class_count(const StepView *view) {
    return view->step->classes.start[view->in.type->state_count];
}

/* "3 classes, 5 facts". */
const char *label_step_size(Arena *arena, const StepView *view);

/* "ALL-IN" and so on. */
const char *label_reading(const StepView *view);

/* The sets of one member of a value. */
Span value_member(const Step *step, uint32_t value, uint32_t member);

static inline uint32_t value_member_count(const Step *step, uint32_t value) {
    return intern_row(&step->values, value).at[1];
}

/* A member is a set of states of Out, or a tuple of them. Where Out is one tree, a set is named by its
 * subtree. */
const char *label_member(Arena *arena, const StepView *view, Span sets);
const char *label_value(Arena *arena, const StepView *view, uint32_t value);

/* "q(`node`, argument, ...)". */
const char *label_call(Arena *arena, const StepView *view, uint32_t call, const char *node);

#endif
