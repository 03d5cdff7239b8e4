/* The subcommands of `archive`, and what they share. The invocation's arena owns what is returned. */
#ifndef PROVER_COMMANDS_ARCHIVE_COMMON_H
#define PROVER_COMMANDS_ARCHIVE_COMMON_H

#include "prover/archive/archive.h"
#include "prover/verify/options.h"

extern const Command ARCHIVE_ADD, ARCHIVE_LIST, ARCHIVE_GET, ARCHIVE_VERIFY, ARCHIVE_CHECKPOINT;
extern const Command ARCHIVE_PROVE_INCLUSION, ARCHIVE_CHECK_INCLUSION;
extern const Command ARCHIVE_PROVE_CONSISTENCY, ARCHIVE_CHECK_CONSISTENCY;

extern const Option OPTION_OUTPUT_FILE, OPTION_LOG_KEY, OPTION_AT_CHECKPOINT;

/* So many digits of a digest are shown, and at least MIN_DIGEST_DIGITS name an entry. */
enum { SHOWN_DIGEST_DIGITS = 16, MIN_DIGEST_DIGITS = 12 };

/* The first operand. */
Archive *archive_operand(const Invocation *invocation);

/* The entry that a number, the start of a digest or a certificate's file names. */
Entry entry_operand(const Invocation *invocation, const Archive *archive, const char *operand);

Checkpoint checkpoint_file(const Invocation *invocation, const char *path);

/* Where --log-key was given, one of those keys must have signed. */
void require_log_key(const Invocation *invocation, const char *name, const Checkpoint *checkpoint);

/* The checkpoint that --checkpoint names, which must be one of this log; or else a new one, signed now. */
Checkpoint checkpoint_for_proof(const Invocation *invocation, const Archive *archive);

/* The key that signs checkpoints, which --output may not replace. */
const Key *signing_key(const Invocation *invocation);

void json_checkpoint(const Invocation *invocation, const Checkpoint *checkpoint);
void json_entry_in_log(Json *json, const Entry *entry);

/* Writes to --output, or else to standard output, where JSON holds it under `key`. */
void deliver(const Invocation *invocation, const char *key, Bytes content);

/* The first word of a check that succeeded. */
void report_valid(const Invocation *invocation, const char *reason);

#endif
