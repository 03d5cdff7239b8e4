#include "prover/explain/html.h"

/* A box whose descendants take no more than this stays on one line. */
enum { LINE_LENGTH = 56 };

static void put_box(Text *page, Diagram diagram, uint32_t number, int indent);

static bool fits_line(Diagram diagram, uint32_t number) {
    size_t length = 0;
    for (const Box *box = diagram.at + number; box < diagram.at + diagram.at[number].end; box++)
        length += strlen(box->name) + 2 + (box->detail ? strlen(box->detail) + 2 : 0);
    return length <= LINE_LENGTH;
}

/* The children from `first` on. A chain of terms keeps to its line, or it would drift to the right; so does
 * an element with one short leaf. */
static void put_children(Text *page, Diagram diagram, uint32_t parent, uint32_t first, int indent) {
    const Box *box = &diagram.at[parent];
    bool is_term = box->kind == BOX_TERM;
    bool has_one_child = diagram.at[first].end == box->end;
    bool breaks = is_term ? !has_one_child && !fits_line(diagram, parent)
                          : !has_one_child || box->end > first + 1 || diagram.at[first].kind == BOX_ELEMENT ||
                                !fits_line(diagram, parent);
    for (uint32_t child = first; child < box->end; child = diagram.at[child].end) {
        html(page, "%s", is_term && child > first ? (breaks ? "," : ", ") : "");
        if (breaks)
            text_printf(page, "\n%*s", indent + 2, "");
        put_box(page, diagram, child, breaks ? indent + 2 : indent);
    }
    if (breaks && box->kind == BOX_ELEMENT)
        text_printf(page, "\n%*s", indent, "");
}

/* Each character that XML would escape is shown escaped. */
static const char *as_in_xml(Arena *arena, const char *string, bool in_quotes) {
    Text text = {.arena = arena};
    for (const char *at = string; *at; at++)
        if (*at == '&' || *at == '<' || (*at == '"' && in_quotes))
            text_put(&text, *at == '&' ? "&amp;" : *at == '<' ? "&lt;" : "&quot;");
        else
            text_char(&text, *at);
    return text_string(&text);
}

static void put_marked(Text *page, bool marked, const char *string) {
    html(page, marked ? "<mark>%s</mark>" : "%s", string);
}

static void put_element(Text *page, Diagram diagram, uint32_t number, int indent) {
    const Box *box = &diagram.at[number];
    put_marked(page, box->marked, arena_printf(page->arena, "<%s", box->name));
    uint32_t child = number + 1;
    for (; child < box->end && diagram.at[child].kind == BOX_ATTRIBUTE; child++) {
        html(page, " ");
        put_box(page, diagram, child, indent);
    }
    put_marked(page, box->marked, child == box->end ? "/>" : ">");
    if (child == box->end)
        return;
    put_children(page, diagram, number, child, indent);
    html(page, "&lt;/%s&gt;", box->name);
}

static void put_box(Text *page, Diagram diagram, uint32_t number, int indent) {
    const Box *box = &diagram.at[number];
    Arena *arena = page->arena;
    if (box->kind == BOX_ELEMENT) {
        put_element(page, diagram, number, indent);
        return;
    }
    if (box->kind == BOX_GAP)
        html(page, box->marked ? "<mark>⟨%s⟩</mark>" : "<span class=\"soft\">%s</span>", box->name);
    else if (box->kind == BOX_ATTRIBUTE)
        put_marked(page, box->marked,
                   arena_printf(arena, "%s=\"%s\"", box->name, as_in_xml(arena, box->detail, true)));
    else
        put_marked(page, box->marked, box->kind == BOX_TEXT ? as_in_xml(arena, box->name, false) : box->name);
    if (box->end == number + 1)
        return;
    html(page, "%s", box->kind == BOX_TERM ? "(" : " ");
    put_children(page, diagram, number, number + 1, indent);
    html(page, "%s", box->kind == BOX_TERM ? ")" : "");
}

void html_listing(Text *page, Diagram diagram) {
    html(page, "<pre>");
    for (uint32_t root = 0; root < diagram.size; root = diagram.at[root].end) {
        put_box(page, diagram, root, 0);
        html(page, "\n");
    }
    html(page, "%s</pre>\n", diagram.size ? "" : "(nothing)");
}
