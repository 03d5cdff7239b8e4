#include "prover/counterexample/shrink.h"

#include "prover/counterexample/spots.h"

/* A node is replaced by each of at most so many of the spots below it. */
enum { MAX_TERM_NODES = 400, TERM_REACH = 12, DOCUMENT_REACH = 48 };

typedef struct {
    Context *context;
    const Judge *judge;
    Spots spots;
    Map tried; /* whole trees */
} Shrinker;

/* Makes the edit if the judge allows it. */
static bool try_edit(Shrinker *shrinker, uint32_t spot, Tree subtree) {
    if (subtree == shrinker->spots.at[spot].tree)
        return false;
    Tree whole = spots_replace(&shrinker->spots, spot, subtree);
    if (!map_add(&shrinker->tried, whole, 0) || !shrinker->judge->accepts(shrinker->judge->state, whole))
        return false;
    spots_fill(&shrinker->spots, whole);
    return true;
}

static bool edit_term(Shrinker *shrinker, uint32_t spot) {
    const Spot *spots = shrinker->spots.at;
    for (uint32_t below = spot + 1; below < spots[spot].end; below++)
        if ((below - spot <= TERM_REACH || spots[below].parent == spot) &&
            try_edit(shrinker, spot, spots[below].tree))
            return true;
    return false;
}

/* What an element holds, without its attributes, and then what follows it. */
static Tree unwrapped(const Shrinker *shrinker, uint32_t element) {
    Context *context = shrinker->context;
    const Spots *spots = &shrinker->spots;
    Tree list = node_next(context, spots->at[element].tree);
    for (uint32_t spot = spots->at[element + 1].end; spot-- > element + 1;) {
        NodeKind kind = spot_kind(spots, spot);
        if (spots->at[spot].holder == element && kind != NODE_ATTRIBUTE && kind != NODE_NIL)
            list = node_make(context, spot_symbol(spots, spot), spots->at[spot + 1].tree, list);
    }
    return list;
}

static bool hoist_descendant(Shrinker *shrinker, uint32_t element) {
    const Spots *spots = &shrinker->spots;
    Tree next = node_next(shrinker->context, spots->at[element].tree);
    for (uint32_t spot = element + 1; spot < min_u32(spots->at[element + 1].end, element + DOCUMENT_REACH);
         spot++)
        if (spot_kind(spots, spot) == NODE_ELEMENT &&
            try_edit(shrinker, element,
                     node_make(shrinker->context, spot_symbol(spots, spot), spots->at[spot + 1].tree, next)))
            return true;
    return false;
}

/* Two nodes go at once where a content model pairs them, or where two texts would else meet. */
static bool edit_node(Shrinker *shrinker, uint32_t spot) {
    Context *context = shrinker->context;
    const Spots *spots = &shrinker->spots;
    if (symbol_rank(context, spot_symbol(spots, spot)) != 2)
        return false;
    Tree next = node_next(context, spots->at[spot].tree), nil = spots->at[spots->at[spot].end - 1].tree;
    return try_edit(shrinker, spot, nil) || try_edit(shrinker, spot, next) ||
           (next != nil && try_edit(shrinker, spot, node_next(context, next))) ||
           (spot_kind(spots, spot) == NODE_ELEMENT &&
            (try_edit(shrinker, spot, unwrapped(shrinker, spot)) || hoist_descendant(shrinker, spot)));
}

static bool edit_string(Shrinker *shrinker, uint32_t spot) {
    Symbol plain = string_fresh(shrinker->context, STRING_NAME);
    return plain != NONE && spot_kind(&shrinker->spots, spot) == NODE_STRING &&
           try_edit(shrinker, spot, leaf_make(shrinker->context, plain));
}

static Tree edit_until_stable(Context *context, Tree input, const Judge *judge,
                              bool (*edit)(Shrinker *, uint32_t), uint32_t max_nodes) {
    if (tree_size(context, input) > max_nodes)
        return input;
    Arena *scratch = arena_new(context->arena);
    Shrinker shrinker = {context, judge, .spots.arena = scratch, .tried.arena = scratch};
    spots_fill(&shrinker.spots, input);
    for (Tree before = NONE; before != input; input = shrinker.spots.at[0].tree) {
        before = input;
        for (uint32_t spot = 0; spot < shrinker.spots.size;)
            spot += !edit(&shrinker, spot);
    }
    arena_free(scratch);
    return input;
}

Tree shrink_term(Context *context, Tree input, const Judge *judge) {
    return edit_until_stable(context, input, judge, edit_term, MAX_TERM_NODES);
}

Tree shrink_document(Context *context, Tree input, const Judge *judge) {
    return edit_until_stable(context, input, judge, edit_node, MAX_EDITED_NODES);
}

Tree simplify_strings(Context *context, Tree input, const Judge *judge) {
    return edit_until_stable(context, input, judge, edit_string, MAX_EDITED_NODES);
}
