/* Keeps a command from writing over what it reads. */
#ifndef PROVER_CLI_FILES_H
#define PROVER_CLI_FILES_H

#include "format/key.h"
#include "format/source.h"

/* Raises ERROR_INPUT where `output` and `other` are one file, under any names, or would be once written.
 * `role` says what `other` is: "the key", "an input". Either path may be NULL. */
void refuse_overwrite(Context *context, const char *output, const char *other, const char *role);

/* The same for all that has been read. */
void refuse_overwrite_sources(Context *context, const char *output, Sources *sources);

/* The same for the files of the key that would sign. */
void refuse_overwrite_key(Context *context, const char *output, KeyChoice key);

#endif
