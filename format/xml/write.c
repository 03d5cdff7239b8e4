#include "format/xml/write.h"

#include "core/map.h"
#include "format/libxml.h"
#include "format/xml/strings.h"
#include <strings.h>

/* Deeper elements are indented no further, so that the text stays linear in the tree. */
enum { INDENT = 2, MAX_INDENT = 80 };

typedef struct {
    Tree element;
    bool indents; /* its children */
} Level;

typedef struct {
    Text *text;
    Context *context;
    Arena *arena;
    XmlLayout layout;
    uint8_t *kinds;     /* by symbol: its kind plus one, or zero where not yet known */
    Map last_attribute; /* by symbol: where it last stood in a start tag */
    VEC(Level) levels;
} Writer;

/* NODE_ALIEN also where XML cannot spell the name or string. */
static NodeKind checked_kind(const Context *context, Symbol symbol) {
    NodeKind kind = node_kind(context, symbol);
    const char *name = symbol_name(context, symbol);
    if (kind == NODE_ELEMENT || kind == NODE_ATTRIBUTE)
        return xmlValidateNameValue((const xmlChar *)name + (kind == NODE_ATTRIBUTE)) ? kind : NODE_ALIEN;
    return kind != NODE_STRING || string_is_legal(name) ? kind : NODE_ALIEN;
}

static NodeKind kind_of(Writer *writer, Tree node) {
    Symbol symbol = tree_symbol(writer->context, node);
    if (!writer->kinds[symbol])
        writer->kinds[symbol] = (uint8_t)(checked_kind(writer->context, symbol) + 1);
    return (NodeKind)(writer->kinds[symbol] - 1);
}

static Bytes name_of(const Writer *writer, Tree node) {
    return names_text(&writer->context->symbols, tree_symbol(writer->context, node));
}

/* NULL where the node holds no string. */
static const char *string_in(Writer *writer, Tree node) {
    Tree content = node_content(writer->context, node);
    return kind_of(writer, content) == NODE_STRING ? name_of(writer, content).at + 1 : NULL;
}

static void put_escaped(Text *text, const char *string, const char *special) {
    for (;;) {
        size_t plain = strcspn(string, special);
        text_append(text, (Bytes){string, plain});
        char next = string[plain];
        if (!next)
            return;
        if (next < ' ')
            text_printf(text, "&#%d;", next);
        else
            text_put(text, next == '&' ? "&amp;" : next == '<' ? "&lt;" : next == '>' ? "&gt;" : "&quot;");
        string += plain + 1;
    }
}

/* Writes the attributes that begin a list, and returns the rest, or NONE. */
static Tree put_attributes(Writer *writer, Tree list) {
    Context *context = writer->context;
    Tree rest = list;
    for (; kind_of(writer, rest) == NODE_ATTRIBUTE; rest = node_next(context, rest))
        map_put(&writer->last_attribute, tree_symbol(context, rest), 0, rest);
    for (Tree node = list; node != rest; node = node_next(context, node)) {
        const char *value = string_in(writer, node);
        if (!value)
            return NONE;
        if (map_get(&writer->last_attribute, tree_symbol(context, node), 0) != node)
            continue;
        text_char(writer->text, ' ');
        text_put(writer->text, name_of(writer, node).at + 1);
        text_put(writer->text, "=\"");
        put_escaped(writer->text, value, "&<>\"\t\n\r");
        text_char(writer->text, '"');
    }
    return rest;
}

/* A comment or instruction has no escapes. As XSLT does, a space goes between the two characters of `end`. */
static void put_unescaped(Writer *writer, const char *string, const char *end) {
    for (const char *at = string; *at; at++) {
        text_append(writer->text,
                    *at == '\n' && writer->layout == XML_ONE_LINE ? bytes_of(" ") : (Bytes){at, 1});
        if (at[0] == end[0] && (at[1] ? at[1] : end[0]) == end[1])
            text_char(writer->text, ' ');
    }
    text_put(writer->text, end);
}

static bool has_target(Writer *writer, const char *instruction) {
    const char *target = arena_copy(writer->arena, instruction, strcspn(instruction, " "));
    return xmlValidateNameValue((const xmlChar *)target) && strcasecmp(target, "xml") != 0;
}

static bool put_leaf(Writer *writer, Tree node, NodeKind kind) {
    const char *string =
        kind == NODE_TEXT || kind == NODE_COMMENT || kind == NODE_PI ? string_in(writer, node) : NULL;
    if (!string || (kind == NODE_PI && !has_target(writer, string)))
        return false;
    if (kind == NODE_TEXT) {
        put_escaped(writer->text, string, writer->layout == XML_ONE_LINE ? "&<>\r\n" : "&<>\r");
    } else {
        text_put(writer->text, kind == NODE_COMMENT ? "<!--" : "<?");
        put_unescaped(writer, string, kind == NODE_COMMENT ? "-->" : "?>");
    }
    return true;
}

static bool may_indent(Writer *writer, Tree list) {
    if (writer->layout != XML_INDENTED || (writer->levels.size && !LAST(writer->levels).indents))
        return false;
    for (; tree_children(writer->context, list).size == 2; list = node_next(writer->context, list))
        if (kind_of(writer, list) == NODE_TEXT)
            return false;
    return true;
}

static void break_line(Writer *writer, uint32_t depth) {
    if (LAST(writer->levels).indents)
        text_printf(writer->text, "\n%*s", (int)min_u32(depth * INDENT, MAX_INDENT), "");
}

/* Each of these returns the list to go on with, or NONE. */

static Tree open_element(Writer *writer, Tree element) {
    text_char(writer->text, '<');
    text_append(writer->text, name_of(writer, element));
    Tree content = put_attributes(writer, node_content(writer->context, element));
    if (content == NONE)
        return NONE;
    if (kind_of(writer, content) == NODE_NIL) {
        text_put(writer->text, "/>");
        return node_next(writer->context, element);
    }
    text_char(writer->text, '>');
    PUSH(writer->arena, writer->levels, (Level){element, may_indent(writer, content)});
    return content;
}

static Tree close_element(Writer *writer) {
    break_line(writer, writer->levels.size - 2);
    Tree element = POP(writer->levels).element;
    text_append(writer->text, bytes_of("</"));
    text_append(writer->text, name_of(writer, element));
    text_char(writer->text, '>');
    return node_next(writer->context, element);
}

static bool put_list(Writer *writer, Tree whole) {
    PUSH(writer->arena, writer->levels, (Level){NONE, may_indent(writer, whole)});
    for (Tree list = whole; list != NONE; context_spend(writer->context, 1)) {
        NodeKind kind = kind_of(writer, list);
        if (kind == NODE_NIL && writer->levels.size == 1)
            return true;
        if (kind == NODE_NIL) {
            list = close_element(writer);
            continue;
        }
        if (list != whole)
            break_line(writer, writer->levels.size - 1);
        if (kind == NODE_ELEMENT)
            list = open_element(writer, list);
        else
            list = put_leaf(writer, list, kind) ? node_next(writer->context, list) : NONE;
    }
    return false;
}

bool xml_write(Text *text, Tree tree, XmlLayout layout) {
    Context *context = arena_context(text->arena);
    Arena *scratch = arena_new(text->arena);
    Writer writer = {text,
                     context,
                     scratch,
                     layout,
                     ALLOC(scratch, uint8_t, symbol_count(context)),
                     .last_attribute.arena = scratch};
    size_t start = text->size;
    bool written = put_list(&writer, tree);
    if (!written)
        text_cut(text, start);
    arena_free(scratch);
    return written;
}
