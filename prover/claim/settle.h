/* What `typecheck` and `member` share: read a claim, decide it, have the checker confirm the proof, write the
 * files that were asked for, and report. */
#ifndef PROVER_CLAIM_SETTLE_H
#define PROVER_CLAIM_SETTLE_H

#include "prover/cli/options.h"

extern const Option OPTION_CERTIFICATE, OPTION_COUNTEREXAMPLE;

/* The options that settle_claim reads, for a command's list. */
#define SETTLE_OPTIONS                                                                                       \
    &OPTION_PARAM, &OPTION_CERTIFICATE, &OPTION_COUNTEREXAMPLE, &OPTION_KEY, &OPTION_PASSPHRASE_FILE,        \
        &OPTION_JSON

ExitCode settle_claim(Invocation *invocation, const Request *request);

#endif
