/* Keeps a command from writing over what it reads. */
#ifndef PROVER_CLI_FILES_H
#define PROVER_CLI_FILES_H

#include "core/context.h"

/* Raises ERROR_INPUT where `output` and `other` are one file, under any names, or would be once written.
 * `role` says what `other` is: "the key", "an input". Either path may be NULL. */
void refuse_overwrite(Context *context, const char *output, const char *other, const char *role);

#endif
