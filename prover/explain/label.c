#include "prover/explain/label.h"

#include "format/native/write.h"
#include "format/xml/encoding.h"

enum { TREE_LENGTH = 32, STRING_LENGTH = 16, SHORTEST_RUN = 4, LONGEST_RUN = 10000 };

const char *label_clip(Arena *arena, const char *string, size_t length) {
    if (strnlen(string, length + 1) <= length)
        return string;
    while (length && (string[length] & 0xc0) == 0x80)
        length--;
    return arena_printf(arena, "%.*s…", (int)length, string);
}

const char *label_symbol(Arena *arena, Symbol symbol) {
    Text text = {.arena = arena};
    const char *name = symbol_name(arena_context(arena), symbol),
               *clipped = label_clip(arena, name, NAME_LENGTH);
    (clipped == name ? native_write_name : native_write_quoted)(&text, clipped);
    return text_string(&text);
}

uint32_t skip_run(Context *context, Tree *tree, uint32_t limit) {
    Symbol symbol = tree_symbol(context, *tree);
    uint32_t length = 1;
    Tree last = *tree;
    while (length < limit && symbol_rank(context, symbol) == 1 &&
           tree_symbol(context, tree_children(context, last).at[0]) == symbol) {
        last = tree_children(context, last).at[0];
        length++;
        context_spend(context, 1);
    }
    if (length < SHORTEST_RUN)
        return 1;
    *tree = last;
    return length;
}

/* Each level writes at least a bracket, so the recursion ends within TREE_LENGTH levels. */
static void put_term(Text *text, Tree tree) {
    Context *context = arena_context(text->arena);
    uint32_t run = skip_run(context, &tree, LONGEST_RUN);
    Span children = tree_children(context, tree);
    text_put(text, label_symbol(text->arena, tree_symbol(context, tree)));
    if (run > 1)
        text_printf(text, "^%u", run);
    for (uint32_t i = 0; i < children.size; i++) {
        text_put(text, i ? ", " : "(");
        if (text->size >= TREE_LENGTH) {
            text_put(text, "…");
            break;
        }
        put_term(text, children.at[i]);
    }
    text_put(text, children.size ? ")" : "");
}

static void put_nodes(Text *text, Tree list) {
    Context *context = arena_context(text->arena);
    for (;; list = node_next(context, list)) {
        Symbol symbol = tree_symbol(context, list);
        NodeKind kind = node_kind(context, symbol);
        if (kind == NODE_NIL && text->size)
            return;
        text_put(text, text->size ? " " : "");
        if (text->size >= TREE_LENGTH) {
            text_put(text, "…");
            return;
        }
        if (kind == NODE_NIL || kind == NODE_STRING || kind == NODE_ALIEN) {
            put_term(text, list);
            return;
        }
        Symbol content = tree_symbol(context, node_content(context, list));
        const char *name = label_clip(text->arena, symbol_name(context, symbol), NAME_LENGTH);
        if (kind == NODE_TEXT && node_kind(context, content) == NODE_STRING)
            text_printf(text, "\"%s\"",
                        label_clip(text->arena, symbol_string(context, content), STRING_LENGTH));
        else if (kind == NODE_ELEMENT)
            text_printf(text, node_kind(context, content) == NODE_NIL ? "<%s/>" : "<%s>…", name);
        else
            text_put(text, name);
    }
}

const char *label_tree(Arena *arena, Tree tree, bool xml) {
    Text text = {.arena = arena};
    (xml ? put_nodes : put_term)(&text, tree);
    return text_string(&text);
}

const char *label_count(Arena *arena, uint64_t count, const char *one, const char *many) {
    return arena_printf(arena, "%llu %s", (unsigned long long)count, count == 1 ? one : many);
}
