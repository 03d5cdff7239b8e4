/* The names and trees of write.h. */
#include "format/native/write.h"

#include "format/decode.h"
#include "format/native/lexer.h"

enum {
    SMALL_TREE = 64,    /* a tree of at most so many nodes has no `^` */
    SHORTEST_CHAIN = 4, /* that is written with `^` */
    LONG_TEXT = 2000,   /* a tree of at most so many nodes has no `let` */
    WORTHWHILE = 4,     /* nor has one that sharing does not shrink by this factor */
    SMALLEST_SHARED = 8,
};

void native_write_quoted(Text *text, const char *name) {
    static const char meanings[] = "\"\\\n\t\r", letters[] = "\"\\ntr";
    text_char(text, '"');
    while (*name) {
        uint32_t character = utf8_next(&name);
        const char *meaning = character < 0x80 ? strchr(meanings, (int)character) : NULL;
        if (meaning)
            text_printf(text, "\\%c", letters[meaning - meanings]);
        else if (character_is_hidden(character))
            text_printf(text, "\\u{%X}", character);
        else
            utf8_put(text, character);
    }
    text_char(text, '"');
}

void native_write_name(Text *text, const char *name) {
    if (name_is_plain(bytes_of(name)))
        text_put(text, name);
    else
        native_write_quoted(text, name);
}

typedef struct {
    Text *text;
    Context *context;
    Arena *scratch;
    Subtrees subtrees;
    uint32_t *variables; /* by position: the number of its `let`, or 0 */
    bool powers;
    VEC(Span) open; /* for each open node, the children still to write */
} Writer;

static Symbol symbol_at(const Writer *writer, uint32_t position) {
    return tree_symbol(writer->context, writer->subtrees.nodes.at[position]);
}

/* Writes a node's name, or that of a chain with its length. Returns the children that are due. */
static Span write_head(Writer *writer, uint32_t position) {
    Symbol symbol = symbol_at(writer, position);
    Span children = group_of(writer->subtrees.children, position), below = children;
    native_write_name(writer->text, symbol_name(writer->context, symbol));
    uint32_t length = 1;
    while (writer->powers && below.size == 1 && !writer->variables[below.at[0]] &&
           symbol_at(writer, below.at[0]) == symbol) {
        below = group_of(writer->subtrees.children, below.at[0]);
        length++;
    }
    context_spend(writer->context, length);
    if (length < SHORTEST_CHAIN)
        return children;
    text_printf(writer->text, "^%u", length);
    return below;
}

static void write_subtree(Writer *writer, uint32_t top) {
    for (uint32_t position = top;;) {
        Span children = EMPTY_SPAN;
        if (position != top && writer->variables[position])
            text_printf(writer->text, "$t%u", writer->variables[position]);
        else
            children = write_head(writer, position);
        if (children.size)
            PUSH(writer->scratch, writer->open, children);
        for (; writer->open.size && !LAST(writer->open).size; writer->open.size--)
            text_char(writer->text, ')');
        if (!writer->open.size)
            return;
        text_put(writer->text, children.size ? "(" : ", ");
        position = *LAST(writer->open).at++;
        LAST(writer->open).size--;
    }
}

static void choose_style(Writer *writer) {
    uint32_t count = writer->subtrees.nodes.size, variables = 0;
    double *sizes = ALLOC(writer->scratch, double, count);
    uint32_t *uses = ALLOC(writer->scratch, uint32_t, count);
    for (uint32_t i = 0; i < count; i++) {
        Span children = group_of(writer->subtrees.children, i);
        sizes[i] = 1;
        for (uint32_t j = 0; j < children.size; j++) {
            sizes[i] += sizes[children.at[j]];
            uses[children.at[j]]++;
        }
    }
    double size = sizes[count - 1];
    bool shares = size > LONG_TEXT && size > (double)count * WORTHWHILE;
    for (uint32_t i = 0; i < count; i++)
        uses[i] = shares && uses[i] > 1 && sizes[i] >= SMALLEST_SHARED ? ++variables : 0;
    writer->variables = uses;
    writer->powers = size > SMALL_TREE;
}

void native_write_tree(Text *text, Tree tree) {
    Arena *scratch = arena_new(text->arena);
    Writer writer = {.text = text,
                     .context = arena_context(scratch),
                     .scratch = scratch,
                     .subtrees = tree_subtrees(scratch, tree)};
    choose_style(&writer);
    uint32_t root = writer.subtrees.nodes.size - 1;
    for (uint32_t i = 0; i < root; i++) {
        if (!writer.variables[i])
            continue;
        text_printf(text, "let $t%u = ", writer.variables[i]);
        write_subtree(&writer, i);
        text_put(text, " in ");
    }
    write_subtree(&writer, root);
    arena_free(scratch);
}
