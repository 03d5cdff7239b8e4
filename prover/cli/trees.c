#include "prover/cli/trees.h"

#include "format/native/write.h"
#include <math.h>

enum { BASE_NODE_LIMIT = 3000000, BRIEF_LINES = 60, BRIEF_BYTES = 4000, MAX_INDENTED_NODES = 2000 };

uint32_t tree_node_limit(const Context *context) {
    return BASE_NODE_LIMIT + 4 * min_u32(intern_count(&context->trees), UINT32_MAX / 8);
}

TreeText tree_in_full(Arena *arena, Tree tree, bool xml, XmlLayout layout) {
    Context *context = arena_context(arena);
    Text text = {.arena = arena};
    bool is_xml =
        xml && tree_size(context, tree) <= 4.0 * tree_node_limit(context) && xml_write(&text, tree, layout);
    if (!is_xml)
        native_write_tree(&text, tree);
    return (TreeText){text_bytes(&text), is_xml};
}

/* Never inside a character. */
static size_t brief_length(Bytes text) {
    size_t length = 0;
    for (uint32_t lines = 0; length < text.size; length++) {
        lines += text.at[length] == '\n';
        if (lines == BRIEF_LINES || (length >= BRIEF_BYTES && (text.at[length] & 0xc0) != 0x80))
            break;
    }
    return length;
}

Bytes tree_in_brief(Arena *arena, Tree tree, bool xml) {
    double size = tree_size(arena_context(arena), tree);
    /* Indentation is quadratic in the depth. */
    Bytes text = tree_in_full(arena, tree, xml, size <= MAX_INDENTED_NODES ? XML_INDENTED : XML_EXACT).text;
    size_t length = brief_length(text);
    if (length == text.size)
        return text.size ? text : bytes_of("(nothing)");
    const char *count = isfinite(size) ? arena_printf(arena, "%.15g", size) : "over 1e308";
    return bytes_of(arena_printf(arena, "%.*s\n... (%s nodes in all)", (int)length, text.at, count));
}
