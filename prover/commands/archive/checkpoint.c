#include "prover/archive/audit.h"
#include "prover/commands/archive/common.h"

static const Option OPTION_AFTER = {
    .name = "--after",
    .value = "FILE",
    .help = "Sign only if the log still begins with that of this earlier checkpoint."};

static ExitCode checkpoint(Invocation *invocation) {
    const Archive *archive = archive_operand(invocation);
    const char *path = option_value(invocation, &OPTION_AFTER);
    if (path) {
        Checkpoint earlier = checkpoint_file(invocation, path);
        audit_checkpoint(archive, path, &earlier);
    }
    const Key *key = signing_key(invocation);
    Checkpoint now = archive_checkpoint(archive, key);
    if (invocation->json) {
        json_checkpoint(invocation, &now);
        json_string(invocation->json, "verifier_key",
                    checkpoint_verifier_key(invocation->arena, now.origin, key_public(key)));
    }
    deliver(invocation, "checkpoint", now.text);
    return EXIT_YES;
}

const Command ARCHIVE_CHECKPOINT = {
    .name = "checkpoint",
    .summary = "sign the log's present size and root",
    .usage = "ARCHIVE [--key FILE] [-o FILE] [OPTION...]",
    .description =
        "Writes a few lines of text in C2SP's checkpoint format. Give them to someone else, or publish them: "
        "a checkpoint protects only if the archive's keeper cannot replace it.",
    .example = "treecert archive checkpoint results.db -o monday.checkpoint",
    .min_operands = 1,
    .max_operands = 1,
    .options =
        OPTIONS(&OPTION_OUTPUT_FILE, &OPTION_AFTER, &OPTION_KEY, &OPTION_PASSPHRASE_FILE, &OPTION_JSON),
    .run = checkpoint,
};
