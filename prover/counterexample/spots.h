/* A tree with its sharing unfolded, so that one occurrence of a subtree can be replaced. The arena owns the
 * list. */
#ifndef PROVER_COUNTEREXAMPLE_SPOTS_H
#define PROVER_COUNTEREXAMPLE_SPOTS_H

#include "format/xml/dtd.h"

typedef struct {
    Tree tree;
    uint32_t parent, child; /* it is that child of that spot; the root's parent is NONE */
    uint32_t end;           /* the first spot that is not below it */
    uint32_t holder;        /* the nearest spot that has it in its first child, or NONE: in XML, its parent */
} Spot;

/* Start one as (Spots){.arena = arena}. Parents come before children, which for XML is document order. */
typedef struct {
    Arena *arena;
    Spot *at;
    uint32_t size, capacity;
} Spots;

/* Lists the nodes of `tree` in place of the earlier ones. Check tree_size first. */
void spots_fill(Spots *spots, Tree tree);

/* The whole tree with another subtree at one spot. The list stays as it is. */
Tree spots_replace(const Spots *spots, uint32_t spot, Tree subtree);

static inline Symbol spot_symbol(const Spots *spots, uint32_t spot) {
    return tree_symbol(arena_context(spots->arena), spots->at[spot].tree);
}

static inline NodeKind spot_kind(const Spots *spots, uint32_t spot) {
    return node_kind(arena_context(spots->arena), spot_symbol(spots, spot));
}

/* The declaration of the attribute whose value is at this spot, or NULL where there is none. */
const DtdAttribute *spot_declaration(const Spots *spots, uint32_t spot, const Dtd *dtd);

#endif
