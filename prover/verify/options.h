/* The options of the commands that check certificates. The invocation's arena owns what is returned. */
#ifndef PROVER_VERIFY_OPTIONS_H
#define PROVER_VERIFY_OPTIONS_H

#include "prover/cli/options.h"
#include "prover/verify/check.h"

extern const Option OPTION_TRUST, OPTION_STATEMENT, OPTION_PROOF_ONLY;
extern const Option OPTION_MAX_SIZE, OPTION_MAX_MEMORY, OPTION_MAX_RANK, OPTION_MAX_WORK;

/* For a command's list. */
#define CHECK_OPTIONS &OPTION_TRUST, &OPTION_MAX_SIZE, &OPTION_MAX_MEMORY, &OPTION_MAX_RANK, &OPTION_MAX_WORK

Policy policy_from_options(const Invocation *invocation);

/* The text in lower case, where it is the start of a digest with at least `least` digits; else NULL. */
const char *digest_prefix(Arena *arena, const char *text, size_t least);

#endif
