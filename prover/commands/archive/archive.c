#include "prover/commands/all.h"
#include "prover/commands/archive/common.h"

const Command COMMAND_ARCHIVE = {
    .name = "archive",
    .summary = "keep certificates in a log that cannot be rewritten unnoticed",
    .usage = "COMMAND [ARGUMENT...]\nCOMMAND --help",
    .description =
        "An archive is one SQLite file, which the first `add` makes. It holds certificates under an "
        "append-only Merkle log (RFC 6962). A checkpoint is the log's signed root; whoever keeps one can "
        "later tell whether anything before it was changed.\n"
        "An ENTRY is its number, at least 12 digits of its certificate's SHA-256 digest, or that "
        "certificate's file.",
    .example = "treecert archive add results.db toc.cert\n"
               "treecert archive checkpoint results.db -o monday.checkpoint\n"
               "treecert archive verify results.db --checkpoint monday.checkpoint",
    .subcommands = SUBCOMMANDS(&ARCHIVE_ADD, &ARCHIVE_LIST, &ARCHIVE_GET, &ARCHIVE_VERIFY,
                               &ARCHIVE_CHECKPOINT, &ARCHIVE_PROVE_INCLUSION, &ARCHIVE_CHECK_INCLUSION,
                               &ARCHIVE_PROVE_CONSISTENCY, &ARCHIVE_CHECK_CONSISTENCY),
};
