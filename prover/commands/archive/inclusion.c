#include "format/file.h"
#include "prover/commands/archive/common.h"

static bool proof_holds(const LogProof *proof) {
    TreeHead head = {proof->checkpoint.size, proof->checkpoint.root};
    return merkle_check_inclusion(head, proof->number, merkle_leaf_hash(proof->leaf), proof->hashes);
}

static ExitCode prove_inclusion(Invocation *invocation) {
    Arena *arena = invocation->arena;
    const Archive *archive = archive_operand(invocation);
    Entry entry = entry_operand(invocation, archive, invocation->operands.at[1]);
    LogProof proof = {LOG_PROOF_INCLUSION, entry.index, entry_leaf(arena, &entry),
                      .checkpoint = checkpoint_for_proof(invocation, archive)};
    if (entry.index >= proof.checkpoint.size)
        raise_error(invocation->context, ERROR_INPUT,
                    "entry %ju was added after the checkpoint, whose size is %ju", (uintmax_t)entry.index,
                    (uintmax_t)proof.checkpoint.size);
    proof.hashes = merkle_prove_inclusion(arena, &archive->tree, entry.index, proof.checkpoint.size);
    if (!proof_holds(&proof))
        database_damaged(archive->database, "the hashes of the log do not lead to its root");
    if (invocation->json) {
        json_entry_in_log(invocation->json, &entry);
        json_checkpoint(invocation, &proof.checkpoint);
    }
    deliver(invocation, "proof", log_proof_write(arena, &proof));
    return EXIT_YES;
}

static ExitCode check_inclusion(Invocation *invocation) {
    Context *context = invocation->context;
    Arena *arena = invocation->arena;
    option_required(invocation, &OPTION_LOG_KEY);
    const char *path = invocation->operands.at[0], *certificate = invocation->operands.at[1];
    const char *digest = digest_hex(arena, digest_of(certificate_file(arena, certificate, &(Policy){0})));
    LogProof proof =
        log_proof_read(arena, path, file_read(arena, path, MAX_CHECKPOINT_SIZE), LOG_PROOF_INCLUSION);
    require_log_key(invocation, path, &proof.checkpoint);
    Entry entry = {.index = proof.number};
    if (!entry_read_leaf(arena, proof.leaf, &entry))
        raise_error(context, ERROR_REJECTED, "%s: its leaf is not that of a treecert archive", path);
    if (!proof_holds(&proof))
        raise_error(context, ERROR_REJECTED, "%s: its hashes do not lead from the entry to the checkpoint",
                    path);
    if (strcmp(entry.digest, digest) != 0)
        raise_error(context, ERROR_REJECTED, "%s is about the certificate %s, and %s is %s", path,
                    entry.digest, certificate, digest);
    report_valid(invocation, arena_printf(arena, "%s is entry %ju, added %s, in the log %s at size %ju",
                                          certificate, (uintmax_t)entry.index, entry.added,
                                          proof.checkpoint.origin, (uintmax_t)proof.checkpoint.size));
    if (invocation->json) {
        json_entry_in_log(invocation->json, &entry);
        json_checkpoint(invocation, &proof.checkpoint);
    }
    return EXIT_YES;
}

const Command ARCHIVE_PROVE_INCLUSION = {
    .name = "prove-inclusion",
    .summary = "write a proof that a certificate is in the log",
    .usage = "ARCHIVE ENTRY [--checkpoint FILE] [-o FILE] [OPTION...]",
    .description = "ENTRY is the entry's number, at least 12 digits of the certificate's SHA-256 digest, or "
                   "its file. The "
                   "proof is text in C2SP's tlog-proof format, and holds the checkpoint.",
    .example = "treecert archive prove-inclusion results.db toc.cert -o toc.tlog-proof",
    .min_operands = 2,
    .max_operands = 2,
    .options = OPTIONS(&OPTION_OUTPUT_FILE, &OPTION_AT_CHECKPOINT, &OPTION_KEY, &OPTION_PASSPHRASE_FILE,
                       &OPTION_JSON),
    .run = prove_inclusion,
};

const Command ARCHIVE_CHECK_INCLUSION = {
    .name = "check-inclusion",
    .summary = "check a proof of inclusion, without the archive",
    .usage = "PROOF CERT --log-key KEY.pub [OPTION...]",
    .description = "Confirms that the holder of the key signed a log with these very bytes in it. Whether "
                   "the certificate "
                   "is valid is for `treecert verify` to say. The first word of the output is VALID or "
                   "REJECTED, and the exit code is 0 or 4.",
    .example = "treecert archive check-inclusion toc.tlog-proof toc.cert --log-key key.pub",
    .min_operands = 2,
    .max_operands = 2,
    .options = OPTIONS(&OPTION_LOG_KEY, &OPTION_JSON),
    .run = check_inclusion,
};
