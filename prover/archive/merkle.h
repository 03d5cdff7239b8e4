/* The Merkle tree of an append-only log (RFC 6962, section 2.1; the checks are those of RFC 9162, sections
 * 2.1.3.2 and 2.1.4.2). Sizes are below 2^63. The arena owns a proof. */
#ifndef PROVER_ARCHIVE_MERKLE_H
#define PROVER_ARCHIVE_MERKLE_H

#include "format/checkpoint.h"

/* The complete subtree of the 2^level leaves from leaf `index` * 2^level on. It never changes once it is
 * there, so a log stores these, and any root or proof reads O(log n) of them. */
typedef struct {
    uint32_t level;
    uint64_t index;
} Subtree;

typedef struct {
    Digest (*get)(void *store, Subtree subtree);
    void (*put)(void *store, Subtree subtree, Digest hash);
    void *store;
} Merkle;

typedef struct {
    uint64_t size;
    Digest root;
} TreeHead;

Digest merkle_leaf_hash(Bytes leaf);

/* Puts the leaf after the `size` that are there, and the subtrees that it completes. */
void merkle_append(const Merkle *tree, uint64_t size, Digest leaf_hash);

/* Of the first `size` leaves. */
Digest merkle_root(const Merkle *tree, uint64_t size);

/* `index` is below `size`. */
Hashes merkle_prove_inclusion(Arena *arena, const Merkle *tree, uint64_t index, uint64_t size);

/* `old_size` is at most `size`. */
Hashes merkle_prove_consistency(Arena *arena, const Merkle *tree, uint64_t old_size, uint64_t size);

/* These two take any arguments. */
bool merkle_check_inclusion(TreeHead head, uint64_t index, Digest leaf_hash, Hashes proof);
bool merkle_check_consistency(TreeHead old, TreeHead head, Hashes proof);

#endif
