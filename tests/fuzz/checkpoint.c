/* Checkpoints, proofs about the log, and its leaves. What is read must be written back the same. */
#include "prover/archive/entry.h"
#include "prover/archive/merkle.h"
#include <stdlib.h>

typedef struct {
    Arena *arena;
    Bytes text;
    LogProofKind kind;
} Input;

static void read_checkpoint(void *argument) {
    const Input *input = argument;
    Checkpoint checkpoint = checkpoint_read(input->arena, "input", input->text);
    PublicKey stranger = {{9}};
    checkpoint_require_signer(input->arena, "input", &checkpoint, (PublicKeys){&stranger, 1, 1});
    abort();
}

static void read_proof(void *argument) {
    const Input *input = argument;
    Arena *arena = input->arena;
    LogProof proof = log_proof_read(arena, "input", input->text, input->kind);
    Bytes written = log_proof_write(arena, &proof);
    LogProof again = log_proof_read(arena, "written", written, input->kind);
    if (!bytes_equal(log_proof_write(arena, &again), written))
        abort();
    Entry entry = {0};
    entry_read_leaf(arena, proof.leaf, &entry);
    TreeHead head = {proof.checkpoint.size, proof.checkpoint.root};
    merkle_check_inclusion(head, proof.number, merkle_leaf_hash(proof.leaf), proof.hashes);
    merkle_check_consistency((TreeHead){proof.number, head.root}, head, proof.hashes);
}

static void run(void (*task)(void *), Bytes text, LogProofKind kind) {
    Context *context = context_new();
    if (!context_try(context, task, &(Input){context->arena, text, kind}) &&
        (context->error.kind != ERROR_REJECTED ||
         strncmp(context->error.message, "input:", strlen("input:")) != 0))
        abort();
    context_free(context);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    Bytes text = {(const char *)data, size};
    run(read_checkpoint, text, LOG_PROOF_INCLUSION);
    run(read_proof, text, LOG_PROOF_INCLUSION);
    run(read_proof, text, LOG_PROOF_CONSISTENCY);
    return 0;
}
