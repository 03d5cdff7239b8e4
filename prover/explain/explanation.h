/* All that `explain` has to say about a verified certificate, before it is put in any format. The arena owns
 * it. Every string in it may be users' text. */
#ifndef PROVER_EXPLAIN_EXPLANATION_H
#define PROVER_EXPLAIN_EXPLANATION_H

#include "format/load.h"
#include "prover/counterexample/validate.h"
#include "prover/explain/diagram.h"
#include "prover/verify/verify.h"

/* What a chain of the proof shows. */
typedef enum {
    PURPOSE_ALL_INSIDE,
    PURPOSE_NONE_INSIDE,
    PURPOSE_TOTAL,
    PURPOSE_SOME_INSIDE,
    PURPOSE_SOME_OUTSIDE,
    PURPOSE_EXCEPTION,
    PURPOSE_NO_OUTPUT,
} Purpose;

typedef struct {
    Purpose purpose;
    VEC(StepView) steps;
} ChainView;

/* One tree of a run. */
typedef struct {
    const char *title; /* "Input", "After a.tt" */
    const char *stage; /* that wrote it; NULL for the input */
    Tree tree;         /* NONE where it is too large to build */
    bool xml;
    Diagram diagram;
    Diagram computation; /* of that stage; may be empty */
} Exhibit;

/* A run on which the verdict rests. */
typedef struct {
    const char *title;
    VEC(Exhibit) exhibits; /* the input first */
    bool has_fault;        /* in the last exhibit */
    Fault fault;
} Witness;

typedef VEC(const char *) Sentences;

typedef struct {
    Arena *arena;
    const Verified *verified;
    const Policy *policy;
    Certificate certificate;
    const Problem *problem; /* the embedded sources, read; NULL where they are unchecked */
    NamedType from, to;
    const char *from_name, *to_name;
    Sentences machine_names;

    const char *claim;   /* a sentence */
    const char *command; /* that states it; NULL where the sources are unchecked */
    const char *summary; /* a clause for the verdict's line */
    Sentences reasons;   /* why it holds or fails */
    Sentences checks;    /* what was checked to make this explanation, and what was not */
    Sentences notes;     /* what the verdict does not say */

    VEC(ChainView) chains; /* the first few of the proof's */
    VEC(Witness) witnesses;
} Explanation;

/* Loads the certificate into the arena's context, which must not have read other inputs. Borrows the other
 * two. */
const Explanation *explanation_of(Arena *arena, const Verified *verified, const Policy *policy);

/* The parts of explanation_of, in its order. */
void explanation_add_witnesses(Explanation *explanation);
void explanation_add_sentences(Explanation *explanation);

/* What a chain shows, as a sentence. */
const char *explain_purpose(Purpose purpose);

/* What a step shows, as a sentence. */
const char *explain_step(const Explanation *explanation, const ChainView *chain, uint32_t number);

/* "trusted", or why that cannot be said. */
const char *explain_signer(const Explanation *explanation, PublicKey signer);

/* The name of an embedded source, and that it is no part of the claim where that is so. */
const char *explain_source(const Explanation *explanation, const char *name);

/* A sentence on the chains that are not among the explanation's; NULL where all are. */
const char *explain_omission(const Explanation *explanation);

#endif
