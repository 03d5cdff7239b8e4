/* The Merkle log, against the recursive definitions of RFC 6962, section 2.1. */
#include "prover/archive/merkle.h"
#include "tests/support/suite.h"

enum { MAX_SIZE = 40, LEVELS = 6 };

typedef struct {
    Digest subtrees[LEVELS][MAX_SIZE];
    Digest leaves[MAX_SIZE];
} Log;

static Digest get(void *log, Subtree subtree) {
    return ((Log *)log)->subtrees[subtree.level][subtree.index];
}

static void put(void *log, Subtree subtree, Digest hash) {
    ((Log *)log)->subtrees[subtree.level][subtree.index] = hash;
}

static Merkle filled(Arena *arena, Log *log) {
    Merkle tree = {get, put, log};
    for (uint32_t i = 0; i < MAX_SIZE; i++) {
        log->leaves[i] = merkle_leaf_hash(bytes_of(arena_printf(arena, "leaf %u", i)));
        merkle_append(&tree, i, log->leaves[i]);
    }
    return tree;
}

static uint32_t split(uint32_t size) {
    uint32_t power = 1;
    while (2 * power < size)
        power *= 2;
    return power;
}

static Digest plain_root(const Digest *leaves, uint32_t size) {
    if (size < 2)
        return size ? *leaves : digest_of(bytes_of(""));
    uint32_t k = split(size);
    Digest left = plain_root(leaves, k), right = plain_root(leaves + k, size - k);
    char node[1 + 2 * DIGEST_SIZE] = {1};
    memcpy(node + 1, left.at, DIGEST_SIZE);
    memcpy(node + 1 + DIGEST_SIZE, right.at, DIGEST_SIZE);
    return digest_of((Bytes){node, sizeof node});
}

static void plain_path(Arena *arena, Hashes *path, uint32_t index, const Digest *leaves, uint32_t size) {
    if (size == 1)
        return;
    uint32_t k = split(size);
    if (index < k)
        plain_path(arena, path, index, leaves, k);
    else
        plain_path(arena, path, index - k, leaves + k, size - k);
    PUSH(arena, *path, index < k ? plain_root(leaves + k, size - k) : plain_root(leaves, k));
}

static void plain_subproof(Arena *arena, Hashes *proof, uint32_t old, const Digest *leaves, uint32_t size,
                           bool whole) {
    if (old == size) {
        if (!whole)
            PUSH(arena, *proof, plain_root(leaves, size));
        return;
    }
    uint32_t k = split(size);
    if (old <= k)
        plain_subproof(arena, proof, old, leaves, k, whole);
    else
        plain_subproof(arena, proof, old - k, leaves + k, size - k, false);
    PUSH(arena, *proof, old <= k ? plain_root(leaves + k, size - k) : plain_root(leaves, k));
}

static bool same_hashes(Hashes a, Hashes b) {
    return bytes_equal((Bytes){(const char *)a.at, a.size * sizeof *a.at},
                       (Bytes){(const char *)b.at, b.size * sizeof *b.at});
}

/* Fault i spoils hash i; the two after the last hash add one and drop one. */
static Hashes spoilt(Arena *arena, Hashes proof, uint32_t fault) {
    Hashes copy = {0};
    for (uint32_t i = 0; i < proof.size; i++)
        PUSH(arena, copy, i == fault ? digest_of(digest_bytes(&proof.at[i])) : proof.at[i]);
    if (fault > proof.size && copy.size)
        copy.size--;
    else if (fault >= proof.size)
        PUSH(arena, copy, (Digest){{0}});
    return copy;
}

static void inclusion_proofs_are_the_standard_ones(Context *context) {
    Arena *arena = context->arena;
    Log *log = ALLOC(arena, Log, 1);
    Merkle tree = filled(arena, log);
    for (uint32_t size = 0; size <= MAX_SIZE; size++) {
        TreeHead head = {size, plain_root(log->leaves, size)};
        CU_ASSERT(digest_equal(merkle_root(&tree, size), head.root));
        for (uint32_t index = 0; index < size; index++) {
            Hashes proof = merkle_prove_inclusion(arena, &tree, index, size), expected = {0};
            plain_path(arena, &expected, index, log->leaves, size);
            CU_ASSERT(same_hashes(proof, expected));
            for (uint32_t claimed = 0; claimed <= size; claimed++)
                CU_ASSERT_EQUAL(merkle_check_inclusion(head, claimed, log->leaves[index], proof),
                                claimed == index);
            for (uint32_t fault = 0; fault < proof.size + 2; fault++)
                CU_ASSERT_FALSE(
                    merkle_check_inclusion(head, index, log->leaves[index], spoilt(arena, proof, fault)));
        }
    }
}

static void consistency_proofs_are_the_standard_ones(Context *context) {
    Arena *arena = context->arena;
    Log *log = ALLOC(arena, Log, 1);
    Merkle tree = filled(arena, log);
    for (uint32_t size = 0; size <= MAX_SIZE; size++) {
        TreeHead head = {size, plain_root(log->leaves, size)}, other = {size, {{0}}};
        for (uint32_t old_size = 0; old_size <= size; old_size++) {
            TreeHead old = {old_size, plain_root(log->leaves, old_size)};
            Hashes proof = merkle_prove_consistency(arena, &tree, old_size, size), expected = {0};
            if (old_size)
                plain_subproof(arena, &expected, old_size, log->leaves, size, true);
            CU_ASSERT(same_hashes(proof, expected));
            CU_ASSERT(merkle_check_consistency(old, head, proof));
            CU_ASSERT_FALSE(merkle_check_consistency((TreeHead){old_size, other.root}, head, proof));
            /* The empty log begins every other. */
            CU_ASSERT_EQUAL(merkle_check_consistency(old, other, proof), !old_size && size);
            CU_ASSERT_EQUAL(merkle_check_consistency(head, old, proof), old_size == size);
            for (uint32_t fault = 0; fault < proof.size + 2; fault++)
                CU_ASSERT_FALSE(merkle_check_consistency(old, head, spoilt(arena, proof, fault)));
        }
    }
}

int main(void) {
    return RUN_SUITE(TEST(inclusion_proofs_are_the_standard_ones),
                     TEST(consistency_proofs_are_the_standard_ones));
}
