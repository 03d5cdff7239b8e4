/* The texts that stand for an archive's log outside it, in C2SP's formats: a checkpoint (tlog-checkpoint, in
 * a signed-note), an inclusion proof (tlog-proof) and a consistency proof (the request body of tlog-witness).
 * The arena owns the results. A text that is malformed raises ERROR_REJECTED, with `name` and the line. */
#ifndef FORMAT_CHECKPOINT_H
#define FORMAT_CHECKPOINT_H

#include "format/digest.h"
#include "format/key.h"

/* The largest text that is read, in bytes. */
enum { MAX_CHECKPOINT_SIZE = 1 << 20 };

typedef struct {
    const char *key_name;
    Bytes bytes; /* the key's four-byte ID, then the signature */
} NoteSignature;

typedef struct {
    const char *origin; /* names the log */
    uint64_t size;      /* below 2^63 */
    Digest root;
    Bytes text; /* all of it */
    Bytes body; /* what is signed */
    VEC(NoteSignature) signatures;
} Checkpoint;

/* Whether it can name both a log and its key: printable ASCII with no space or plus sign. */
bool origin_is_valid(const char *origin);

/* The key's name is the origin. */
Checkpoint checkpoint_sign(Arena *arena, const char *origin, uint64_t size, Digest root, const Key *key);

/* Checks no signature. */
Checkpoint checkpoint_read(Arena *arena, const char *name, Bytes text);

/* Raises ERROR_REJECTED unless one of the keys has signed it. Signatures by other keys are ignored. */
void checkpoint_require_signer(Arena *arena, const char *name, const Checkpoint *checkpoint, PublicKeys keys);

/* The key in the form that other verifiers of signed notes take: NAME+ID+KEY. */
const char *checkpoint_verifier_key(Arena *arena, const char *origin, PublicKey key);

typedef VEC(Digest) Hashes;

typedef enum { LOG_PROOF_INCLUSION, LOG_PROOF_CONSISTENCY } LogProofKind;

typedef struct {
    LogProofKind kind;
    uint64_t number; /* the leaf's index, or the size of the older log */
    Bytes leaf;      /* of an inclusion proof, carried as its extra data */
    Hashes hashes;
    Checkpoint checkpoint;
} LogProof;

Bytes log_proof_write(Arena *arena, const LogProof *proof);

/* Checks only the form. */
LogProof log_proof_read(Arena *arena, const char *name, Bytes text, LogProofKind kind);

#endif
