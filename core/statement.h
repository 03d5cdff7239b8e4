/* A statement: the claim, with its types and kernel machines. It borrows all that it points to. */
#ifndef CORE_STATEMENT_H
#define CORE_STATEMENT_H

#include "core/automaton.h"
#include "core/machine.h"

/* The numbers are those of the certificate format. */
typedef enum {
    CLAIM_TYPECHECK, /* every output on every input is in `to` */
    CLAIM_NEVER,     /* no output on any input is in `to` */
    CLAIM_MEMBER,    /* the one tree of `to` is an output on some input */
} ClaimKind;

typedef struct {
    ClaimKind kind;
    bool total;              /* CLAIM_TYPECHECK: and every input has an output */
    uint32_t max_exceptions; /* CLAIM_TYPECHECK: so many distinct outputs may be outside `to`; else NONE */
} Claim;

enum { DIGEST_SIZE = 32 };

/* The signer's word that the stages, run by an XSLT processor, turned `input` into `output`. */
typedef struct {
    uint8_t stages_digest[DIGEST_SIZE]; /* names what was run */
    Tree input, output;
} RecordedRun;

typedef struct {
    Claim claim;
    const Automaton *from, *to;
    Pipeline stages;        /* none is the identity */
    const RecordedRun *run; /* or NULL; with one there are no stages, and it can only refute */
} Statement;

/* The numbers are the exit codes, and those of the certificate format. */
typedef enum { VERDICT_PROVED = 0, VERDICT_REFUTED = 1, VERDICT_UNKNOWN = 3 } Verdict;

#endif
