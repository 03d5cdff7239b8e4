#include "prover/archive/merkle.h"

Digest merkle_leaf_hash(Bytes leaf) {
    return digest_of_parts((Bytes[]){{"\0", 1}, leaf}, 2);
}

static Digest node_hash(Digest left, Digest right) {
    return digest_of_parts((Bytes[]){{"\1", 1}, digest_bytes(&left), digest_bytes(&right)}, 3);
}

static Digest empty_root(void) {
    return digest_of(bytes_of(""));
}

void merkle_append(const Merkle *tree, uint64_t size, Digest leaf_hash) {
    Digest hash = leaf_hash;
    for (Subtree at = {0, size};; at = (Subtree){at.level + 1, at.index / 2}) {
        tree->put(tree->store, at, hash);
        if (at.index % 2 == 0)
            return;
        hash = node_hash(tree->get(tree->store, (Subtree){at.level, at.index - 1}), hash);
    }
}

static bool is_power_of_two(uint64_t number) {
    return (number & (number - 1)) == 0;
}

/* The leaves from `first` to before `end`, which are those of one node. */
typedef struct {
    uint64_t first, end;
} Range;

/* Where the right child begins: after the largest power of two below the number of leaves. */
static uint64_t middle_of(Range range) {
    return range.first + ((uint64_t)1 << (63 - __builtin_clzll(range.end - range.first - 1)));
}

static Digest range_hash(const Merkle *tree, Range range) {
    uint64_t size = range.end - range.first;
    if (is_power_of_two(size)) {
        uint32_t level = (uint32_t)__builtin_ctzll(size);
        return tree->get(tree->store, (Subtree){level, range.first >> level});
    }
    uint64_t middle = middle_of(range);
    return node_hash(range_hash(tree, (Range){range.first, middle}),
                     range_hash(tree, (Range){middle, range.end}));
}

Digest merkle_root(const Merkle *tree, uint64_t size) {
    return size ? range_hash(tree, (Range){0, size}) : empty_root();
}

/* Moves to the child that holds `leaf`, and returns the hash of the other. */
static Digest descend(const Merkle *tree, Range *range, uint64_t leaf) {
    uint64_t middle = middle_of(*range);
    Range left = {range->first, middle}, right = {middle, range->end};
    *range = leaf < middle ? left : right;
    return range_hash(tree, leaf < middle ? right : left);
}

static Hashes reversed(Hashes hashes) {
    for (uint32_t i = 0; i < hashes.size / 2; i++) {
        Digest low = hashes.at[i];
        hashes.at[i] = hashes.at[hashes.size - 1 - i];
        hashes.at[hashes.size - 1 - i] = low;
    }
    return hashes;
}

Hashes merkle_prove_inclusion(Arena *arena, const Merkle *tree, uint64_t index, uint64_t size) {
    Hashes proof = {0};
    for (Range range = {0, size}; range.end - range.first > 1;)
        PUSH(arena, proof, descend(tree, &range, index));
    return reversed(proof);
}

Hashes merkle_prove_consistency(Arena *arena, const Merkle *tree, uint64_t old_size, uint64_t size) {
    Hashes proof = {0};
    if (!old_size)
        return proof;
    Range range = {0, size};
    while (range.end != old_size)
        PUSH(arena, proof, descend(tree, &range, old_size - 1));
    /* A node that begins at 0 is the old root, which the verifier has. */
    if (range.first)
        PUSH(arena, proof, range_hash(tree, range));
    return reversed(proof);
}

/* A node on its way to the root. */
typedef struct {
    uint64_t index, last; /* of this node, and of the last one, on its level */
    Digest hash;
    Digest left_hash; /* leaving out all that lies to the right of where it started */
} Climb;

static void rise(Climb *climb) {
    climb->index /= 2;
    climb->last /= 2;
}

/* False unless the hashes lead exactly to the root. */
static bool climb_to_root(Climb *climb, Hashes proof, uint32_t first) {
    for (uint32_t i = first; i < proof.size; i++) {
        if (!climb->last)
            return false;
        if (climb->index % 2 || climb->index == climb->last) {
            climb->hash = node_hash(proof.at[i], climb->hash);
            climb->left_hash = node_hash(proof.at[i], climb->left_hash);
            while (climb->index % 2 == 0)
                rise(climb);
        } else {
            climb->hash = node_hash(climb->hash, proof.at[i]);
        }
        rise(climb);
    }
    return !climb->last;
}

bool merkle_check_inclusion(TreeHead head, uint64_t index, Digest leaf_hash, Hashes proof) {
    Climb climb = {index, head.size - 1, leaf_hash, leaf_hash};
    return index < head.size && climb_to_root(&climb, proof, 0) && digest_equal(climb.hash, head.root);
}

bool merkle_check_consistency(TreeHead old, TreeHead head, Hashes proof) {
    if (old.size > head.size || (!old.size && !digest_equal(old.root, empty_root())))
        return false;
    if (old.size == head.size)
        return !proof.size && digest_equal(old.root, head.root);
    if (!old.size || !proof.size)
        return !old.size && !proof.size;
    bool from_old_root = is_power_of_two(old.size);
    Digest start = from_old_root ? old.root : proof.at[0];
    Climb climb = {old.size - 1, head.size - 1, start, start};
    while (climb.index % 2)
        rise(&climb);
    return climb_to_root(&climb, proof, from_old_root ? 0 : 1) && digest_equal(climb.left_hash, old.root) &&
           digest_equal(climb.hash, head.root);
}
