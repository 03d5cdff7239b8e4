#include "format/file.h"
#include "prover/claim/wording.h"
#include "prover/cli/files.h"
#include "prover/cli/watch.h"
#include "prover/commands/all.h"
#include "prover/verify/options.h"
#include "prover/verify/report.h"

static const Option OPTION_SIGNED = {
    .name = "--output",
    .letter = 'o',
    .value = "CERT",
    .help = "Write the countersigned certificate here, and leave the first as it is."};

static void report_signed(const Invocation *invocation, const Checked *checked, PublicKey signer,
                          const char *output) {
    Arena *arena = invocation->arena;
    const char *verdict = verdict_word(checked->outline.verdict),
               *statement = digest_hex(arena, checked->statement);
    const char *fingerprint = public_key_fingerprint(arena, signer);
    bool is_new = !envelope_has_signer(&checked->outline.envelope, signer);
    if (invocation->json) {
        json_string(invocation->json, "verdict", verdict);
        json_string(invocation->json, "statement", statement);
        json_string(invocation->json, "certificate", output);
        json_string(invocation->json, "signer", fingerprint);
        json_bool(invocation->json, "new", is_new);
    } else {
        say(invocation->out, "%s %s, whose verdict is %s\nstatement: %s\nsigner: %s\n",
            is_new ? "Signed" : "This key has already signed", one_line(arena, output), verdict, statement,
            fingerprint);
    }
}

static ExitCode sign(Invocation *invocation) {
    Context *context = invocation->context;
    Arena *arena = invocation->arena;
    const char *path = invocation->operands.at[0];
    const char *output =
        option_given(invocation, &OPTION_SIGNED) ? option_value(invocation, &OPTION_SIGNED) : path;
    if (strcmp(output, "-") == 0)
        raise_usage(invocation, "--output needs a file, since standard output holds the report");
    Policy policy = policy_from_options(invocation);
    Bytes bytes = certificate_file(arena, path, &policy);
    refuse_overwrite_key(context, output, key_from_options(invocation));
    file_require_writable(context, output);

    Verified verified = verify_certificate(arena, path, bytes, &policy);
    warn_of_doubts(context, &verified);
    const Key *key = key_open(arena, key_from_options(invocation));
    Bytes countersigned = envelope_sign(arena, &verified.checked.outline.envelope, key);
    report_signed(invocation, &verified.checked, key_public(key), output);
    watch_stop(context);
    if (output != path || !bytes_equal(countersigned, bytes))
        file_write(context, output, countersigned);
    return EXIT_YES;
}

const Command COMMAND_SIGN = {
    .name = "sign",
    .summary = "verify a certificate and add your signature",
    .usage = "CERT [--key FILE] [-o CERT] [OPTION...]",
    .description =
        "Makes the checks of `treecert verify`, and only then signs. The other signatures stay. The file is "
        "replaced in one step unless -o names another. The exit code is 0 for either verdict, and 4 for a "
        "certificate that is rejected.",
    .example = "treecert sign toc.cert --key auditor.pem",
    .min_operands = 1,
    .max_operands = 1,
    .options = OPTIONS(&OPTION_SIGNED, &OPTION_KEY, &OPTION_PASSPHRASE_FILE, &OPTION_STATEMENT,
                       &OPTION_PROOF_ONLY, CHECK_OPTIONS, &OPTION_JSON),
    .run = sign,
};
