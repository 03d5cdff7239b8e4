#include "format/file.h"
#include "prover/commands/archive/common.h"

static ExitCode get(Invocation *invocation) {
    const char *path = option_value(invocation, &OPTION_OUTPUT_FILE);
    bool to_file = path && strcmp(path, "-") != 0;
    if (!to_file && (invocation->json || invocation->out->terminal))
        raise_usage(invocation, "a certificate is not text; name a file with -o");
    const Archive *archive = archive_operand(invocation);
    Entry entry = entry_operand(invocation, archive, invocation->operands.at[1]);
    Bytes certificate = archive_certificate(invocation->arena, archive, &entry);
    if (to_file)
        file_write(invocation->context, path, certificate);
    else
        output_data(invocation->out, certificate);
    if (invocation->json)
        json_entry_in_log(invocation->json, &entry);
    return EXIT_YES;
}

const Command ARCHIVE_GET = {
    .name = "get",
    .summary = "write a certificate, byte for byte as it was added",
    .usage = "ARCHIVE ENTRY [-o FILE]",
    .description =
        "ENTRY is the entry's number, or at least 12 digits of the certificate's SHA-256 digest. The bytes "
        "must have the digest that the log records.",
    .example = "treecert archive get results.db 0 -o first.cert",
    .min_operands = 2,
    .max_operands = 2,
    .options = OPTIONS(&OPTION_OUTPUT_FILE, &OPTION_JSON),
    .run = get,
};
