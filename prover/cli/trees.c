#include "prover/cli/trees.h"

#include "format/native/write.h"
#include <math.h>

enum { BASE_NODE_LIMIT = 3000000, BRIEF_LINES = 60, BRIEF_BYTES = 4000, MAX_INDENTED_NODES = 2000 };
enum { MARKUP_BYTES = 4, BASE_XML_BYTES = 1 << 26, MAX_UNFOLDING = 64 };

uint32_t tree_node_limit(const Context *context) {
    return BASE_NODE_LIMIT + 4 * min_u32(intern_count(&context->trees), UINT32_MAX / 8);
}

/* XML cannot share subtrees, so its length may be exponential in the memory that the tree takes. */
static bool can_unfold(Arena *arena, Tree tree) {
    Context *context = arena_context(arena);
    Arena *scratch = arena_new(arena);
    Subtrees subtrees = tree_subtrees(scratch, tree);
    double *lengths = ALLOC(scratch, double, subtrees.nodes.size), length = 0, shared = 0;
    for (uint32_t i = 0; i < subtrees.nodes.size; i++) {
        length = (double)names_text(&context->symbols, tree_symbol(context, subtrees.nodes.at[i])).size +
                 MARKUP_BYTES;
        shared += length;
        Span children = group_of(subtrees.children, i);
        for (uint32_t j = 0; j < children.size; j++)
            length += lengths[children.at[j]];
        lengths[i] = length;
    }
    arena_free(scratch);
    return length <= BASE_XML_BYTES + MAX_UNFOLDING * shared;
}

TreeText tree_in_full(Arena *arena, Tree tree, bool xml, XmlLayout layout) {
    Text text = {.arena = arena};
    bool is_xml = xml && can_unfold(arena, tree) && xml_write(&text, tree, layout);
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
