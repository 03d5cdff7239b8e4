#include "prover/explain/diagram.h"

#include "format/xml/encoding.h"

enum {
    MOST_BOXES = 160,  /* besides those on the way to the fault */
    MOST_LEVELS = 24,  /* below the root, or below that way */
    FAULT_LEVELS = 12, /* above the fault */
    MOST_SIBLINGS = 20,
    NEAR = 3, /* siblings kept at each end of a long list, and on each side of the way */
    STRING_LENGTH = 200,
};

typedef struct {
    Arena *arena;
    Context *context;
    bool xml;
    Diagram diagram;
} Drawing;

/* The children that lead to the fault, as the diagram numbers them. */
typedef struct {
    bool exists;
    Span children;
} Way;

/* XML's lists become children, with the `nil` that ends them as the last. */
static Span list_items(Drawing *drawing, Tree list) {
    Ids items = {0};
    for (; tree_children(drawing->context, list).size; list = node_next(drawing->context, list)) {
        PUSH(drawing->arena, items, list);
        context_spend(drawing->context, 1);
    }
    PUSH(drawing->arena, items, list);
    return ids_span(items);
}

static Span children_of(Drawing *drawing, Tree node) {
    if (!drawing->xml)
        return tree_children(drawing->context, node);
    bool is_element = node_kind(drawing->context, tree_symbol(drawing->context, node)) == NODE_ELEMENT;
    return is_element ? list_items(drawing, node_content(drawing->context, node)) : EMPTY_SPAN;
}

static Box xml_box(Drawing *drawing, Tree node) {
    Arena *arena = drawing->arena;
    Context *context = drawing->context;
    Symbol symbol = tree_symbol(context, node);
    NodeKind kind = node_kind(context, symbol);
    if (kind == NODE_NIL)
        return (Box){BOX_GAP, .name = "ends here"};
    const char *name = label_clip(arena, symbol_name(context, symbol), STRING_LENGTH);
    if (kind == NODE_ELEMENT)
        return (Box){BOX_ELEMENT, .name = name};
    const char *string = label_clip(
        arena, symbol_string(context, tree_symbol(context, node_content(context, node))), STRING_LENGTH);
    if (kind == NODE_ATTRIBUTE)
        return (Box){BOX_ATTRIBUTE, name + 1, .detail = string};
    if (kind == NODE_TEXT)
        return (Box){BOX_TEXT, .name = string};
    return (Box){BOX_MARKUP, .name = arena_printf(arena, kind == NODE_PI ? "<?%s?>" : "<!--%s-->", string)};
}

static void draw_siblings(Drawing *drawing, Span siblings, Way way, uint32_t level);

static void draw_node(Drawing *drawing, Tree node, Way way, uint32_t level) {
    uint32_t run = drawing->xml || way.exists ? 1 : skip_run(drawing->context, &node, NONE);
    Box box = drawing->xml ? xml_box(drawing, node)
                           : (Box){BOX_TERM,
                                   .name = label_symbol(drawing->arena, tree_symbol(drawing->context, node))};
    if (run > 1)
        box.name = arena_printf(drawing->arena, "%s^%u", box.name, run);
    Span children = children_of(drawing, node);
    box.marked = way.exists && (!way.children.size || !children.size);
    way.exists &= !box.marked;
    uint32_t number = diagram_add(drawing->arena, &drawing->diagram, box);
    draw_siblings(drawing, children, way, way.exists ? 0 : level + 1);
    drawing->diagram.at[number].end = drawing->diagram.size;
}

static void draw_gap(Drawing *drawing, uint32_t *skipped) {
    if (*skipped)
        diagram_add(drawing->arena, &drawing->diagram,
                    (Box){BOX_GAP,
                          .name = *skipped == 1 ? "…" : arena_printf(drawing->arena, "… %u more", *skipped)});
    *skipped = 0;
}

static void draw_siblings(Drawing *drawing, Span siblings, Way way, uint32_t level) {
    uint32_t taken = way.exists ? way.children.at[0] : NONE, skipped = 0;
    uint32_t count = siblings.size - (drawing->xml && siblings.size && taken + 1 != siblings.size);
    for (uint32_t i = 0; i < count; i++) {
        bool is_near = count <= MOST_SIBLINGS || i < NEAR || i + NEAR >= count ||
                       (way.exists && i + NEAR >= taken && i <= taken + NEAR);
        if (i != taken && (!is_near || drawing->diagram.size >= MOST_BOXES || level >= MOST_LEVELS)) {
            skipped++;
            continue;
        }
        draw_gap(drawing, &skipped);
        draw_node(drawing, siblings.at[i],
                  i == taken ? (Way){true, {way.children.at + 1, way.children.size - 1}} : (Way){0}, level);
    }
    draw_gap(drawing, &skipped);
}

/* The way starts in the list that holds the root. */
static Way way_of(Drawing *drawing, const Ids *path) {
    Ids children = {0};
    PUSH(drawing->arena, children, 0);
    for (uint32_t i = 0; path && i < path->size; i++)
        if (drawing->xml && path->at[i])
            LAST(children)++;
        else
            PUSH(drawing->arena, children, path->at[i]);
    return (Way){path, ids_span(children)};
}

Diagram diagram_of_tree(Arena *arena, Tree tree, bool xml, const Ids *fault) {
    Drawing drawing = {arena, arena_context(arena), .xml = xml};
    Way way = way_of(&drawing, fault);
    Span siblings = xml ? list_items(&drawing, tree) : (Span){&tree, 1};
    uint32_t above = way.children.size - min_u32(way.children.size, FAULT_LEVELS);
    for (uint32_t i = 0; i < above; i++, way.children.size--)
        siblings = children_of(&drawing, siblings.at[*way.children.at++]);
    if (above)
        diagram_add(arena, &drawing.diagram,
                    (Box){BOX_GAP, .name = arena_printf(arena, "… %s above",
                                                        label_count(arena, above, "level", "levels"))});
    draw_siblings(&drawing, siblings, way, 0);
    if (above)
        drawing.diagram.at[0].end = drawing.diagram.size;
    return drawing.diagram;
}

const char *box_label(Arena *arena, const Box *box) {
    switch (box->kind) {
    case BOX_ELEMENT:
        return arena_printf(arena, "<%s>", box->name);
    case BOX_ATTRIBUTE:
        return arena_printf(arena, "%s=\"%s\"", box->name, box->detail);
    case BOX_TEXT:
        return arena_printf(arena, "\"%s\"", box->name);
    case BOX_CALL:
        return arena_printf(arena, "%s → %s", box->name, box->detail);
    default:
        return box->name;
    }
}
