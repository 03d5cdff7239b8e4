/* The options that several commands share: those that state a claim, and those that choose a key. What is
 * returned borrows from the invocation. */
#ifndef PROVER_CLI_OPTIONS_H
#define PROVER_CLI_OPTIONS_H

#include "format/key.h"
#include "format/request.h"
#include "prover/cli/command.h"

extern const Option OPTION_FROM, OPTION_TO, OPTION_NEVER, OPTION_TOTAL, OPTION_MAX_EXCEPTIONS, OPTION_PARAM;
extern const Option OPTION_KEY, OPTION_PASSPHRASE_FILE;

/* Takes the operands from `first_stage` on as stages. The claim is a typecheck, or with --never that kind;
 * `from` and `to` are NULL where they were not given. Options that contradict each other are refused. */
Request request_from_options(const Invocation *invocation, uint32_t first_stage);

KeyChoice key_from_options(const Invocation *invocation);

/* The value of an option that the command cannot do without. */
const char *option_required(const Invocation *invocation, const Option *option);

#endif
