#include "prover/counterexample/wording.h"

#include "format/native/write.h"
#include "format/xml/encoding.h"
#include <stdlib.h>

enum { MAX_ALTERNATIVES = 24, MAX_STRING = 40, MAX_XML_STEPS = 24, MAX_TERM_STEPS = 4 };

static int by_text(const void *left, const void *right) {
    return strcmp(*(const char *const *)left, *(const char *const *)right);
}

const char *alternatives(Arena *arena, Phrases phrases) {
    if (!phrases.size)
        return "nothing";
    qsort(phrases.at, phrases.size, sizeof *phrases.at, by_text);
    uint32_t count = 1;
    for (uint32_t i = 1; i < phrases.size; i++)
        if (strcmp(phrases.at[i], phrases.at[count - 1]) != 0)
            phrases.at[count++] = phrases.at[i];
    Text text = {.arena = arena};
    uint32_t shown = count > MAX_ALTERNATIVES + 1 ? MAX_ALTERNATIVES : count;
    for (uint32_t i = 0; i < shown; i++)
        text_printf(&text, "%s%s", !i ? "" : i + 1 == count ? " or " : ", ", phrases.at[i]);
    if (shown < count)
        text_printf(&text, " or one of %u others", count - shown);
    return text_string(&text);
}

static const char *quoted(Arena *arena, const char *string) {
    size_t size = strnlen(string, MAX_STRING);
    while ((string[size] & 0xc0) == 0x80)
        size++;
    Text text = {.arena = arena};
    native_write_quoted(&text, arena_printf(arena, "%.*s%s", (int)size, string, string[size] ? "..." : ""));
    return text_string(&text);
}

const char *term_phrase(Arena *arena, Symbol symbol) {
    Context *context = arena_context(arena);
    Text text = {.arena = arena};
    native_write_name(&text, symbol_name(context, symbol));
    for (uint32_t i = 0, rank = symbol_rank(context, symbol); i < rank; i++)
        text_printf(&text, "%s_%s", i ? ", " : "(", i + 1 == rank ? ")" : "");
    return text_string(&text);
}

const char *xml_phrase(Arena *arena, Symbol symbol) {
    Context *context = arena_context(arena);
    switch (node_kind(context, symbol)) {
    case NODE_NIL:
        return "the end of the content";
    case NODE_STRING:
        return quoted(arena, symbol_string(context, symbol));
    case NODE_ELEMENT:
        return arena_printf(arena, "<%s>", symbol_name(context, symbol));
    case NODE_ATTRIBUTE:
        return arena_printf(arena, "the attribute %s", symbol_string(context, symbol));
    case NODE_TEXT:
        return "text";
    case NODE_COMMENT:
        return "a comment";
    case NODE_PI:
        return "a processing instruction";
    default:
        return term_phrase(arena, symbol);
    }
}

/* The step of XPath from an element whose content is `list` to its child `node`, or "" where there is none.
 */
static const char *xpath_step(Arena *arena, Tree list, Tree node) {
    Context *context = arena_context(arena);
    Symbol symbol = tree_symbol(context, node);
    NodeKind kind = node_kind(context, symbol);
    if (symbol_rank(context, symbol) != 2)
        return "";
    uint32_t count = 0, position = 0;
    for (; tree_children(context, list).size == 2; list = node_next(context, list)) {
        count += tree_symbol(context, list) == symbol;
        position = list == node ? count : position;
    }
    const char *test = kind == NODE_TEXT      ? "text()"
                       : kind == NODE_COMMENT ? "comment()"
                       : kind == NODE_PI      ? "processing-instruction()"
                                              : symbol_name(context, symbol);
    return count > 1 && kind != NODE_ATTRIBUTE ? arena_printf(arena, "/%s[%u]", test, position)
                                               : arena_printf(arena, "/%s", test);
}

const char *xml_place(Arena *arena, Tree tree, Span path) {
    Context *context = arena_context(arena);
    uint32_t depth = 0;
    for (uint32_t i = 0; i < path.size; i++)
        depth += path.at[i] == 0;
    Text text = {.arena = arena};
    Tree list = tree;
    for (uint32_t i = 0, level = 0; i < path.size; i++) {
        if (path.at[i] == 0 && (level < MAX_XML_STEPS / 2 || depth - level <= MAX_XML_STEPS / 2))
            text_put(&text, xpath_step(arena, list, tree));
        else if (path.at[i] == 0 && level == MAX_XML_STEPS / 2)
            text_put(&text, "/...");
        tree = tree_children(context, tree).at[path.at[i]];
        if (path.at[i] == 0) {
            list = tree;
            level++;
        }
    }
    text_put(&text, xpath_step(arena, list, tree));
    return text.size ? text_string(&text) : "/";
}

const char *term_place(Arena *arena, Tree tree, Span path) {
    Context *context = arena_context(arena);
    const char *place =
        path.size > MAX_TERM_STEPS ? arena_printf(arena, "depth %u", path.size - MAX_TERM_STEPS) : "the root";
    for (uint32_t i = 0, joined = 0; i < path.size; i++) {
        if (path.size - i <= MAX_TERM_STEPS) {
            Text name = {.arena = arena};
            native_write_name(&name, symbol_name(context, tree_symbol(context, tree)));
            place = arena_printf(arena, "child %u of %s%s %s", path.at[i] + 1, text_string(&name),
                                 joined++ ? "," : " at", place);
        }
        tree = tree_children(context, tree).at[path.at[i]];
    }
    return place;
}
