/* A machine in spelt form with the side conditions that it meets, as Nakano and Maneth ("Computing the cost
 * of typechecking of composition of macro tree transducers", Definition 3.1) define them: by the look of the
 * rules. So a machine may have one output on every input and still count as neither deterministic nor total.
 * The arena owns a profile. */
#ifndef CORE_ALGEBRA_PROFILE_H
#define CORE_ALGEBRA_PROFILE_H

#include "core/algebra/spelt.h"

typedef struct {
    const Machine *machine; /* see machine_spell */
    Span alphabet;          /* of its inputs */
    bool axiom;
    uint32_t states;            /* but the axiom */
    uint32_t parameters, width; /* the most of any state */
    bool lets, tuples;          /* of two trees or more */

    /* Each is NULL, or a clause that shows the machine to be so: "q has two rules for f". */
    const char *nondeterministic, *partial;
    const char *copying, *deleting; /* of input subtrees */
    const char *copies_parameter;
    const char *nested;  /* not path-linear: a call inside an argument of a call on the same child */
    const char *lazy;    /* not by value: an argument may have several trees, or none */
    const char *binding; /* not by name: a tuple, or a let that does more than look ahead */
    const char *staying; /* a stay call outside the axiom */
    const char *guarded;
} Profile;

Profile profile_of(Arena *arena, const Machine *machine, Span alphabet, AxiomChoice choice);

static inline bool profile_is_function(const Profile *profile) {
    return !profile->nondeterministic && !profile->partial;
}

/* A set that holds every symbol that the machine can write. */
static inline Span profile_outputs(Arena *arena, const Profile *profile) {
    return machine_output_alphabet(arena, profile->machine, profile->alphabet);
}

#endif
