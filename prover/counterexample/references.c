#include "prover/counterexample/references.h"

#include "prover/counterexample/spots.h"

/* A value at fault, and the name in it that is. */
typedef struct {
    uint32_t spot;
    ValueKind kind;
    Symbol name;
} Defect;

typedef struct {
    Arena *arena;
    Context *context;
    const Dtd *dtd;
    Spots spots;
    Ids id_spots;
    VEC(Defect) defects;
} Census;

static bool is_entity(ValueKind kind) {
    return kind == VALUE_ENTITY || kind == VALUE_ENTITIES;
}

static void check_names(Census *census, uint32_t spot, ValueKind kind, const Map *known) {
    const char *at = symbol_string(census->context, spot_symbol(&census->spots, spot));
    for (at += strspn(at, " "); *at; at += strspn(at, " ")) {
        Bytes word = {at, strcspn(at, " ")};
        Symbol name = string_symbol(census->context, word);
        if (map_get(known, name, is_entity(kind)) == NONE)
            PUSH(census->arena, census->defects, (Defect){spot, kind, name});
        at += word.size;
    }
}

static Census take_census(Arena *arena, const Dtd *dtd, Tree document) {
    Census census = {arena, dtd->context, dtd, .spots.arena = arena};
    Map known = {.arena = arena}; /* a name, and whether it is an entity's */
    for (uint32_t i = 0; i < dtd->unparsed_entities.size; i++)
        map_add(&known, dtd->unparsed_entities.at[i], true);
    spots_fill(&census.spots, document);
    for (uint32_t spot = 0; spot < census.spots.size; spot++) {
        const DtdAttribute *attribute = spot_declaration(&census.spots, spot, dtd);
        Symbol name = spot_symbol(&census.spots, spot);
        if (!attribute || attribute->kind != VALUE_ID)
            continue;
        PUSH(arena, census.id_spots, spot);
        if (!map_add(&known, name, false) && !symbol_is_fresh(dtd->context, name))
            PUSH(arena, census.defects, (Defect){spot, VALUE_ID, name});
    }
    for (uint32_t spot = 0; spot < census.spots.size; spot++) {
        const DtdAttribute *attribute = spot_declaration(&census.spots, spot, dtd);
        if (attribute && attribute->kind >= VALUE_IDREF && attribute->kind <= VALUE_ENTITIES)
            check_names(&census, spot, attribute->kind, &known);
    }
    return census;
}

uint32_t references_broken(const Dtd *dtd, Tree document) {
    Arena *scratch = arena_new(dtd->context->arena);
    uint32_t count = take_census(scratch, dtd, document).defects.size;
    arena_free(scratch);
    return count;
}

/* The search for one edit that leaves fewer defects. */
typedef struct {
    Census census;
    const Judge *judge;
    Tree better;
} Repair;

static bool try_edit(Repair *repair, uint32_t spot, Tree subtree) {
    Tree whole = spots_replace(&repair->census.spots, spot, subtree);
    if (references_broken(repair->census.dtd, whole) >= repair->census.defects.size ||
        !repair->judge->accepts(repair->judge->state, whole))
        return false;
    repair->better = whole;
    return true;
}

static bool try_values(Repair *repair, uint32_t spot, Span values) {
    for (uint32_t i = 0; i < values.size; i++)
        if (try_edit(repair, spot, leaf_make(repair->census.context, values.at[i])))
            return true;
    return false;
}

static bool reuse_id(Repair *repair, Defect defect) {
    const Census *census = &repair->census;
    for (uint32_t i = 0; i < census->id_spots.size; i++) {
        uint32_t id = census->id_spots.at[i];
        if (try_values(repair, defect.spot, SPAN(spot_symbol(&census->spots, id))) ||
            try_values(repair, id, SPAN(defect.name)))
            return true;
    }
    return false;
}

/* The first node of a list with the ID `name`, or NONE where it can have none. */
static Tree with_id(const Dtd *dtd, Tree node, Symbol name) {
    const DtdElement *element = node == NONE ? NULL : dtd_element(dtd, tree_symbol(dtd->context, node));
    for (uint32_t i = 0; element && i < element->attributes.size; i++)
        if (element->attributes.at[i].kind == VALUE_ID)
            return with_attribute(dtd->context, node, element->attributes.at[i].symbol, name);
    return NONE;
}

static bool add_id(Repair *repair, Symbol name) {
    const Census *census = &repair->census;
    for (uint32_t spot = 0; spot < census->spots.size; spot++) {
        Tree bearer = with_id(census->dtd, census->spots.at[spot].tree, name);
        if (bearer != NONE && try_edit(repair, spot, bearer))
            return true;
    }
    return false;
}

/* Tries a child that is or holds `bearer` before the spot, and then in place of it. */
static bool add_child(Repair *repair, Samples *samples, uint32_t spot, Tree bearer) {
    Context *context = repair->census.context;
    const Spots *spots = &repair->census.spots;
    Span children = sample_children(samples, spot_symbol(spots, spots->at[spot].holder));
    for (uint32_t i = 0; i < children.size; i++) {
        Tree child = sample_around(samples, children.at[i], bearer), here = spots->at[spot].tree;
        if (child == NONE)
            continue;
        Tree content = node_content(context, child);
        if (try_edit(repair, spot, node_make(context, children.at[i], content, here)) ||
            (spot_kind(spots, spot) == NODE_ELEMENT &&
             try_edit(repair, spot, node_make(context, children.at[i], content, node_next(context, here)))))
            return true;
    }
    return false;
}

static bool add_bearer(Repair *repair, Symbol name) {
    const Census *census = &repair->census;
    const Dtd *dtd = census->dtd;
    Samples *samples = samples_new(census->arena, dtd);
    enum { MAX_BEARERS = 8 };
    for (uint32_t i = 0, tried = 0; i < dtd->elements.size && tried < MAX_BEARERS; i++) {
        Tree bearer = with_id(dtd, sample_smallest(samples, dtd->elements.at[i].symbol), name);
        tried += bearer != NONE;
        for (uint32_t spot = 0; bearer != NONE && spot < census->spots.size; spot++) {
            NodeKind kind = spot_kind(&census->spots, spot);
            if ((kind == NODE_NIL || kind == NODE_ELEMENT) && census->spots.at[spot].holder != NONE &&
                add_child(repair, samples, spot, bearer))
                return true;
        }
    }
    return false;
}

static bool mend(Repair *repair, Defect defect) {
    const Census *census = &repair->census;
    if (defect.kind == VALUE_ID)
        return try_values(repair, defect.spot, ids_span(census->context->fresh_symbols));
    if (is_entity(defect.kind))
        return try_values(repair, defect.spot, ids_span(census->dtd->unparsed_entities));
    return reuse_id(repair, defect) || add_id(repair, defect.name) || add_bearer(repair, defect.name);
}

Tree references_repair(const Dtd *dtd, Tree document, const Judge *judge) {
    while (document != NONE && references_broken(dtd, document)) {
        Arena *scratch = arena_new(dtd->context->arena);
        Repair repair = {take_census(scratch, dtd, document), judge, NONE};
        document = mend(&repair, repair.census.defects.at[0]) ? repair.better : NONE;
        arena_free(scratch);
    }
    return document;
}

/* A name that is not in `taken`, which then has it. `*number` counts the names that have been tried. */
static Symbol unused_name(Arena *arena, Map *taken, uint32_t *number) {
    Context *context = arena_context(arena);
    Span fresh = ids_span(context->fresh_symbols);
    for (;; ++*number) {
        Symbol name = *number < fresh.size
                          ? fresh.at[*number]
                          : string_symbol(context, bytes_of(arena_printf(arena, "id.x%u", *number)));
        if (string_is_of(context, name, 1U << STRING_NAME) && map_add(taken, name, 0))
            return name;
    }
}

Tree references_spell_out(const Dtd *dtd, Tree document) {
    Context *context = dtd->context;
    Arena *scratch = arena_new(context->arena);
    Census census = take_census(scratch, dtd, document);
    Map taken = {.arena = scratch}, seen = {.arena = scratch};
    for (uint32_t spot = 0; spot < census.spots.size; spot++)
        map_add(&taken, spot_symbol(&census.spots, spot), 0);
    for (uint32_t i = 0, number = 0; i < census.id_spots.size; i++) {
        Symbol name = spot_symbol(&census.spots, census.id_spots.at[i]);
        if (!map_add(&seen, name, 0) && symbol_is_fresh(context, name))
            census.spots.at[census.id_spots.at[i]].tree =
                leaf_make(context, unused_name(scratch, &taken, &number));
    }
    Spot *spots = census.spots.at;
    for (uint32_t spot = census.spots.size; spot-- > 0;)
        if (spots[spot].end > spot + 1)
            spots[spot].tree = node_make(context, spot_symbol(&census.spots, spot), spots[spot + 1].tree,
                                         spots[spots[spot + 1].end].tree);
    document = spots[0].tree;
    arena_free(scratch);
    return document;
}
