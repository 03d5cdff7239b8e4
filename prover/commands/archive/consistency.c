#include "format/file.h"
#include "prover/archive/audit.h"
#include "prover/cli/files.h"
#include "prover/commands/archive/common.h"

static bool proof_holds(const LogProof *proof, const Checkpoint *old) {
    TreeHead head = {proof->checkpoint.size, proof->checkpoint.root};
    return merkle_check_consistency((TreeHead){old->size, old->root}, head, proof->hashes);
}

static void json_sizes(const Invocation *invocation, const LogProof *proof) {
    if (!invocation->json)
        return;
    json_number(invocation->json, "old_size", proof->number);
    json_checkpoint(invocation, &proof->checkpoint);
}

static ExitCode prove_consistency(Invocation *invocation) {
    const char *path = invocation->operands.at[1];
    refuse_overwrite(invocation->context, option_value(invocation, &OPTION_OUTPUT_FILE), path,
                     "the old checkpoint");
    const Archive *archive = archive_operand(invocation);
    Checkpoint old = checkpoint_file(invocation, path);
    audit_checkpoint(archive, path, &old);
    LogProof proof = {LOG_PROOF_CONSISTENCY, old.size,
                      .checkpoint = checkpoint_for_proof(invocation, archive)};
    if (old.size > proof.checkpoint.size)
        raise_usage(invocation,
                    "%s is the newer checkpoint; give the older one first, and the newer with --checkpoint",
                    path);
    proof.hashes =
        merkle_prove_consistency(invocation->arena, &archive->tree, old.size, proof.checkpoint.size);
    if (!proof_holds(&proof, &old))
        database_damaged(archive->database, "the hashes of the log do not lead to its root");
    json_sizes(invocation, &proof);
    deliver(invocation, "proof", log_proof_write(invocation->arena, &proof));
    return EXIT_YES;
}

static ExitCode check_consistency(Invocation *invocation) {
    Context *context = invocation->context;
    Arena *arena = invocation->arena;
    option_required(invocation, &OPTION_LOG_KEY);
    const char *path = invocation->operands.at[0], *old_path = invocation->operands.at[1];
    Checkpoint old = checkpoint_file(invocation, old_path);
    LogProof proof =
        log_proof_read(arena, path, file_read(arena, path, MAX_CHECKPOINT_SIZE), LOG_PROOF_CONSISTENCY);
    require_log_key(invocation, old_path, &old);
    require_log_key(invocation, path, &proof.checkpoint);
    if (strcmp(old.origin, proof.checkpoint.origin) != 0)
        raise_error(context, ERROR_REJECTED, "%s is about the log %s, and %s about %s", path,
                    proof.checkpoint.origin, old_path, old.origin);
    if (proof.number != old.size)
        raise_error(context, ERROR_REJECTED, "%s starts from size %ju, and that of %s is %ju", path,
                    (uintmax_t)proof.number, old_path, (uintmax_t)old.size);
    if (!proof_holds(&proof, &old))
        raise_error(context, ERROR_REJECTED, "%s does not show that its log begins with that of %s", path,
                    old_path);
    report_valid(invocation, arena_printf(arena, "the log %s only grew from size %ju to size %ju", old.origin,
                                          (uintmax_t)old.size, (uintmax_t)proof.checkpoint.size));
    json_sizes(invocation, &proof);
    return EXIT_YES;
}

const Command ARCHIVE_PROVE_CONSISTENCY = {
    .name = "prove-consistency",
    .summary = "write a proof that the log has only grown since a checkpoint",
    .usage = "ARCHIVE OLD-CHECKPOINT [--checkpoint FILE] [-o FILE] [OPTION...]",
    .description = "The proof is text in the form that C2SP's tlog-witness gives a witness, and holds the "
                   "newer checkpoint.",
    .example = "treecert archive prove-consistency results.db monday.checkpoint -o since-monday.proof",
    .min_operands = 2,
    .max_operands = 2,
    .options = OPTIONS(&OPTION_OUTPUT_FILE, &OPTION_AT_CHECKPOINT, &OPTION_KEY, &OPTION_PASSPHRASE_FILE,
                       &OPTION_JSON),
    .run = prove_consistency,
};

const Command ARCHIVE_CHECK_CONSISTENCY = {
    .name = "check-consistency",
    .summary = "check a proof of consistency, without the archive",
    .usage = "PROOF OLD-CHECKPOINT --log-key KEY.pub [OPTION...]",
    .description =
        "Confirms that both checkpoints are signed, and that the log of the one in the proof begins with "
        "that of "
        "the old one. The first word of the output is VALID or REJECTED, and the exit code is 0 or 4.",
    .example = "treecert archive check-consistency since-monday.proof monday.checkpoint --log-key key.pub",
    .min_operands = 2,
    .max_operands = 2,
    .options = OPTIONS(&OPTION_LOG_KEY, &OPTION_JSON),
    .run = check_consistency,
};
