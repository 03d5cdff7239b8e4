#include "prover/archive/audit.h"
#include "prover/commands/archive/common.h"

static const Option OPTION_EARLIER = {.name = "--checkpoint",
                                      .value = "FILE",
                                      .repeats = true,
                                      .help = "An earlier checkpoint, with whose log this one must begin."};

static void report_text(const Invocation *invocation, const Checkpoint *head, uint64_t covered) {
    Output *out = invocation->out;
    say(out, "origin: %s\nsize: %ju\nroot: %s\n", head->origin, (uintmax_t)head->size,
        base64_of(invocation->arena, digest_bytes(&head->root)));
    if (!option_given(invocation, &OPTION_EARLIER))
        say(out,
            "Without --checkpoint, a log that was rolled back or rewritten throughout would pass too.\n");
    else
        say(out, "Up to size %ju the log is that of the checkpoint, whose signer is %s.\n",
            (uintmax_t)covered,
            option_given(invocation, &OPTION_LOG_KEY) ? "trusted" : "unchecked: no --log-key was given");
}

static ExitCode verify(Invocation *invocation) {
    Strings paths = option_values(invocation, &OPTION_EARLIER);
    if (!paths.size && option_given(invocation, &OPTION_LOG_KEY))
        raise_usage(invocation, "--log-key checks a checkpoint, and --checkpoint FILE is missing");
    Policy policy = policy_from_options(invocation);
    const Archive *archive = archive_operand(invocation);
    uint64_t covered = 0;
    for (uint32_t i = 0; i < paths.size; i++) {
        Checkpoint checkpoint = checkpoint_file(invocation, paths.at[i]);
        require_log_key(invocation, paths.at[i], &checkpoint);
        audit_checkpoint(archive, paths.at[i], &checkpoint);
        covered = checkpoint.size > covered ? checkpoint.size : covered;
    }
    uint64_t afresh = audit_archive(archive, &policy);
    if (afresh)
        context_warn(invocation->context,
                     "this release translates the sources of %ju of the certificates to another "
                     "statement, and decided those claims afresh",
                     (uintmax_t)afresh);

    Checkpoint head = {
        .origin = archive->origin, .size = archive->size, .root = merkle_root(&archive->tree, archive->size)};
    report_valid(invocation, policy.proof_only
                                 ? "the log is whole, and every proof is valid; the sources are unchecked"
                                 : "the log is whole, and every certificate verifies");
    if (invocation->json) {
        json_checkpoint(invocation, &head);
        json_number(invocation->json, "covered", covered);
    } else {
        report_text(invocation, &head, covered);
    }
    return EXIT_YES;
}

const Command ARCHIVE_VERIFY = {
    .name = "verify",
    .summary = "check every certificate and the whole log",
    .usage = "ARCHIVE [--checkpoint FILE]... [OPTION...]",
    .description =
        "Verifies each certificate, computes each hash of the log again, and compares the index with the "
        "certificates. Given an earlier checkpoint, it finds any edit, deletion, reordering or rollback of "
        "what "
        "that covers. The first word of the output is VALID or REJECTED, and the exit code is 0 or 4.",
    .example = "treecert archive verify results.db --checkpoint monday.checkpoint --log-key key.pub",
    .min_operands = 1,
    .max_operands = 1,
    .options = OPTIONS(&OPTION_EARLIER, &OPTION_LOG_KEY, &OPTION_PROOF_ONLY, CHECK_OPTIONS, &OPTION_JSON),
    .run = verify,
};
