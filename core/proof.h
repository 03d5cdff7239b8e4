/* A proof as the certificate holds it; docs/proof-rule.md says what makes one valid. An arena owns it. */
#ifndef CORE_PROOF_H
#define CORE_PROOF_H

#include "core/statement.h"

/* A call gives a value. */
typedef struct {
    uint32_t call, value;
    Span premises; /* hints: a set of facts that may answer its calls, though their arguments differ */
} Fact;

/* The numbers are those of the certificate format. */
enum {
    STEP_MERGE = 1,  /* ALL only: every union of members is merged into one member */
    STEP_DECIDE = 2, /* equality guards are decided where the children's states hold single trees */
};

/* The proof about one stage, from a type In to a type Out. */
typedef struct {
    const Automaton *out; /* the intermediate type; NULL in the last step of a chain */
    uint32_t flags;
    Ids copies;      /* empty, or for each parameter of each state in turn a bound on its uses, 0 for none */
    Interner sets;   /* states of Out, increasing */
    Interner values; /* width, number of members, then each member's sets */
    Interner calls;  /* state, then a value for each argument */
    VEC(Fact) facts;
    Interner lists; /* facts, increasing */
    Groups classes; /* by state of In: the list of each class */
    /* By transition of In: for each choice of the children's classes, the last child fastest, the position of
     * a class among the target's, and the list of lemmas that answer stay calls. */
    Groups cover;
    Ids epsilon_cover; /* for each epsilon of In and each class of its source, the position of a class */
} Step;

typedef struct {
    const Automaton *input;  /* the type of one input tree, or NULL for the statement's `from` */
    const Automaton *output; /* the type at the end, or NULL for the statement's `to` */
    VEC(Step *) steps;       /* one for each stage; one where there is no stage */
} Chain;

/* Which chains a proof has. The numbers are those of the certificate format. */
typedef enum {
    /* About every input. One chain under ALL; then, for `total`, one under SOME-IN to any type; then one for
     * each exception, from an input under SOME-IN to that tree. The first chain ends in `to` with the
     * exceptions' types added by automaton_add_all, in their order. */
    ARGUMENT_UNIVERSAL,
    ARGUMENT_WITNESS,    /* one chain under SOME, from an input */
    ARGUMENT_NO_OUTPUT,  /* one chain under ALL-IN, from an input to the type with no states */
    ARGUMENT_EXCEPTIONS, /* one chain for each exception, and there are too many */
    ARGUMENT_RECORDED,   /* no chain: the statement's recorded run refutes the claim */
} Argument;

typedef struct {
    Argument argument;
    VEC(Chain) chains;
} Proof;

#endif
