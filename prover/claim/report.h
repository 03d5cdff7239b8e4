/* Tells what was decided, as text for people or as JSON. */
#ifndef PROVER_CLAIM_REPORT_H
#define PROVER_CLAIM_REPORT_H

#include "prover/claim/decide.h"
#include "prover/cli/command.h"

/* It borrows all that it points to. */
typedef struct {
    const Problem *problem;
    const Decision *decision;
    const char *statement;      /* its digest in hexadecimal; NULL with UNKNOWN */
    const char *certificate;    /* the file written, or NULL */
    const char *counterexample; /* the same */
} Report;

void report_as_text(Output *out, Arena *arena, const Report *report);
void report_as_json(Json *json, Arena *arena, const Report *report);

#endif
