#include "prover/explain/html.h"

#include "prover/cli/output.h"

/* In pixels, but for the lengths of labels. The font is monospaced. */
enum {
    LETTER = 8,
    PADDING = 6,
    BOX_HEIGHT = 22,
    BASELINE = 15,
    MARGIN = 4, /* around each box */
    TREE_LEVEL = 46,
    CALL_INDENT = 20,
    TREE_LABEL = 24,
    CALL_LABEL = 200,
};

typedef struct {
    const char *label;
    uint32_t parent;
    uint32_t x, y, width;
    uint32_t span; /* the width of its subtree */
} Placed;

typedef struct {
    Diagram diagram;
    Placed *boxes;
    uint32_t width, height;
} Layout;

/* A character of three bytes or more may be twice as wide. */
static uint32_t label_width(const char *label) {
    uint32_t letters = 0;
    for (const unsigned char *at = (const unsigned char *)label; *at; at++)
        letters += *at > 0xe2 ? 2 : (*at & 0xc0) != 0x80;
    return letters * LETTER + 2 * PADDING;
}

static Layout measure(Arena *arena, Diagram diagram, size_t label_length) {
    Layout layout = {diagram, .boxes = ALLOC(arena, Placed, diagram.size)};
    for (uint32_t i = diagram.size; i-- > 0;) {
        const char *label =
            one_line(arena, label_clip(arena, box_label(arena, &diagram.at[i]), label_length));
        uint32_t below = 0;
        for (uint32_t child = i + 1; child < diagram.at[i].end; child = diagram.at[child].end) {
            below += layout.boxes[child].span;
            layout.boxes[child].parent = i;
        }
        uint32_t width = label_width(label);
        layout.boxes[i] = (Placed){label, NONE, .width = width, .span = max_u32(below, width + 2 * MARGIN)};
    }
    return layout;
}

/* Centres the boxes from `first` to before `end` in a strip. */
static void place_siblings(Layout *layout, uint32_t first, uint32_t end, uint32_t left, uint32_t span,
                           uint32_t y) {
    uint32_t total = 0;
    for (uint32_t i = first; i < end; i = layout->diagram.at[i].end)
        total += layout->boxes[i].span;
    left += (max_u32(span, total) - total) / 2;
    for (uint32_t i = first; i < end; i = layout->diagram.at[i].end) {
        Placed *box = &layout->boxes[i];
        box->x = left + (box->span - box->width) / 2;
        box->y = y;
        place_siblings(layout, i + 1, layout->diagram.at[i].end, left, box->span, y + TREE_LEVEL);
        left += box->span;
    }
}

static void put_drawing(Text *page, Layout layout, const char *title, const Text *edges) {
    for (const Placed *box = layout.boxes; box < layout.boxes + layout.diagram.size; box++) {
        layout.width = max_u32(layout.width, box->x + box->width + MARGIN);
        layout.height = max_u32(layout.height, box->y + BOX_HEIGHT + MARGIN);
    }
    html(page,
         "<figure>\n<figcaption>%s</figcaption>\n<div class=\"drawing\"><svg role=\"img\" aria-label=\"%s\"",
         title, title);
    text_printf(page, " width=\"%u\" height=\"%u\">\n<path d=\"%s\"/>\n", layout.width, layout.height,
                text_string(edges));
    for (uint32_t i = 0; i < layout.diagram.size; i++) {
        const Box *box = &layout.diagram.at[i];
        Placed at = layout.boxes[i];
        html(page, "<g class=\"%s\"><title>%s</title>",
             box->marked            ? "marked"
             : box->kind == BOX_GAP ? "gap"
                                    : "",
             box_label(page->arena, box));
        text_printf(page,
                    "<rect x=\"%u\" y=\"%u\" width=\"%u\" height=\"%d\" rx=\"4\"/><text x=\"%u\" y=\"%u\">",
                    at.x, at.y, at.width, BOX_HEIGHT, at.x + PADDING, at.y + BASELINE);
        html(page, "%s</text></g>\n", at.label);
    }
    html(page, "</svg></div>\n</figure>\n");
}

void html_draw_tree(Text *page, Diagram diagram, const char *title) {
    Layout layout = measure(page->arena, diagram, TREE_LABEL);
    Text edges = {.arena = page->arena};
    place_siblings(&layout, 0, diagram.size, 0, 0, MARGIN);
    for (const Placed *box = layout.boxes; box < layout.boxes + diagram.size; box++)
        if (box->parent != NONE) {
            Placed parent = layout.boxes[box->parent];
            text_printf(&edges, "M%u %uL%u %u", parent.x + parent.width / 2, parent.y + BOX_HEIGHT,
                        box->x + box->width / 2, box->y);
        }
    put_drawing(page, layout, title, &edges);
}

void html_draw_computation(Text *page, Diagram diagram, const char *title) {
    Layout layout = measure(page->arena, diagram, CALL_LABEL);
    Text edges = {.arena = page->arena};
    for (uint32_t i = 0; i < diagram.size; i++) {
        Placed *box = &layout.boxes[i];
        box->y = MARGIN + i * (BOX_HEIGHT + MARGIN);
        box->x = box->parent == NONE ? MARGIN : layout.boxes[box->parent].x + CALL_INDENT;
        if (box->parent != NONE)
            text_printf(&edges, "M%u %uV%uH%u", box->x - CALL_INDENT / 2,
                        layout.boxes[box->parent].y + BOX_HEIGHT, box->y + BOX_HEIGHT / 2, box->x);
    }
    put_drawing(page, layout, title, &edges);
}
