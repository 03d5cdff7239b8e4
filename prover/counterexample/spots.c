#include "prover/counterexample/spots.h"

void spots_fill(Spots *spots, Tree tree) {
    Context *context = arena_context(spots->arena);
    Arena *scratch = arena_new(spots->arena);
    VEC(Spot) waiting = {0};
    PUSH(scratch, waiting, (Spot){.tree = tree, .parent = NONE, .holder = NONE});
    for (spots->size = 0; waiting.size; context_spend(context, 1)) {
        Spot spot = POP(waiting);
        Span children = tree_children(context, spot.tree);
        for (uint32_t i = children.size; i-- > 0;)
            PUSH(scratch, waiting,
                 (Spot){children.at[i], spots->size, i, .holder = i ? spot.holder : spots->size});
        spot.end = spots->size + 1;
        PUSH(spots->arena, *spots, spot);
    }
    for (uint32_t i = spots->size; i-- > 1;) {
        Spot *parent = &spots->at[spots->at[i].parent];
        parent->end = max_u32(parent->end, spots->at[i].end);
    }
    arena_free(scratch);
}

Tree spots_replace(const Spots *spots, uint32_t spot, Tree subtree) {
    Context *context = arena_context(spots->arena);
    Arena *scratch = arena_new(spots->arena);
    Ids children = {0};
    for (const Spot *at = &spots->at[spot]; at->parent != NONE; at = &spots->at[at->parent]) {
        children.size = 0;
        ids_append(scratch, &children, tree_children(context, spots->at[at->parent].tree));
        children.at[at->child] = subtree;
        subtree = tree_make(context, spot_symbol(spots, at->parent), children.at);
        context_spend(context, 1);
    }
    arena_free(scratch);
    return subtree;
}

const DtdAttribute *spot_declaration(const Spots *spots, uint32_t spot, const Dtd *dtd) {
    uint32_t attribute = spots->at[spot].holder;
    if (spot_kind(spots, spot) != NODE_STRING || attribute == NONE || spots->at[attribute].holder == NONE)
        return NULL;
    const DtdElement *element = dtd_element(dtd, spot_symbol(spots, spots->at[attribute].holder));
    return element ? dtd_attribute(element, spot_symbol(spots, attribute)) : NULL;
}
