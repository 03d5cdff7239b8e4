/* Tells what was verified, as text for people or as JSON. */
#ifndef PROVER_VERIFY_REPORT_H
#define PROVER_VERIFY_REPORT_H

#include "prover/cli/command.h"
#include "prover/verify/verify.h"

/* It borrows all that it points to. */
typedef struct {
    const Verified *verified;
    const Policy *policy;
    bool own_files;               /* the auditor's files were compared */
    const char *const *extracted; /* a path for each source, or NULL */
} VerifyReport;

void report_verified(const Invocation *invocation, const VerifyReport *report);

/* For a command that goes on to vouch for the certificate or to file it: warns of what `verify` would point
 * out. */
void warn_of_doubts(Context *context, const Verified *verified);

#endif
