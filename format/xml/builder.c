#include "format/xml/builder.h"

#include <stdlib.h>

enum { FEW_ATTRIBUTES = 16 };

Builder *builder_new(Arena *arena, View view, const Dtd *doctype) {
    Context *context = arena_context(arena);
    Builder *builder = ALLOC(arena, Builder, 1);
    *builder = (Builder){arena,
                         context,
                         view,
                         doctype,
                         leaf_make(context, symbol_named(context, XML_NIL, 0)),
                         symbol_named(context, XML_TEXT, 2),
                         .text.arena = arena};
    text_char(&builder->text, '=');
    PUSH(arena, builder->open, (OpenElement){.symbol = NONE});
    return builder;
}

/* Makes the characters so far the string of a node. */
static void add_string(Builder *builder, Symbol symbol) {
    Tree string = leaf_make(builder->context, symbol_intern(builder->context, text_bytes(&builder->text), 0));
    PUSH(builder->arena, builder->pending, (PendingNode){symbol, string});
    text_cut(&builder->text, 1);
}

static void end_text(Builder *builder) {
    if (builder->text.size == 1)
        return;
    if (!string_is_blank(builder->text.at + 1))
        LAST(builder->open).is_mixed = true;
    add_string(builder, builder->text_symbol);
}

void builder_text(Builder *builder, Bytes characters) {
    text_append(&builder->text, characters);
}

/* XML trims and collapses the spaces in a value of any type but CDATA. */
static void put_tokens(Text *text, const char *value) {
    for (const char *at = value + strspn(value, " "); *at;) {
        size_t size = strcspn(at, " ");
        text_append(text, (Bytes){at, size});
        at += size + strspn(at + size, " ");
        if (*at)
            text_char(text, ' ');
    }
}

static void add_attribute(Builder *builder, const char *name, const char *value) {
    OpenElement *element = &LAST(builder->open);
    Symbol symbol = attribute_symbol(builder->context, name);
    const DtdAttribute *declared = element->declared ? dtd_attribute(element->declared, symbol) : NULL;
    if (declared && declared->kind != VALUE_CDATA)
        put_tokens(&builder->text, value);
    else
        text_put(&builder->text, value);
    if (strcmp(name, XML_SPACE) == 0 && strcmp(builder->text.at + 1, XML_SPACE_PRESERVE) == 0)
        element->preserves = true;
    if (strcmp(name, XML_SPACE) == 0 && strcmp(builder->text.at + 1, XML_SPACE_DEFAULT) == 0)
        element->preserves = false;
    add_string(builder, symbol);
}

static int by_name(const void *left, const void *right) {
    return strcmp(*(const char *const *)left, *(const char *const *)right);
}

static void add_attributes(Builder *builder, const char *const *attributes) {
    size_t count = 0;
    while (attributes[2 * count])
        count++;
    const char *few[2 * FEW_ATTRIBUTES];
    const char **sorted = count <= FEW_ATTRIBUTES ? few : ALLOC(builder->arena, const char *, 2 * count);
    memcpy(sorted, attributes, 2 * count * sizeof *sorted);
    qsort(sorted, count, 2 * sizeof *sorted, by_name);
    for (size_t i = 0; i < count; i++)
        add_attribute(builder, sorted[2 * i], sorted[2 * i + 1]);
}

void builder_open(Builder *builder, const char *name, const char *const *attributes) {
    end_text(builder);
    Symbol symbol = symbol_named(builder->context, name, 2);
    const DtdElement *declared = builder->doctype ? dtd_element(builder->doctype, symbol) : NULL;
    PUSH(builder->arena, builder->open,
         (OpenElement){symbol, builder->pending.size, LAST(builder->open).preserves,
                       declared && declared->content == CONTENT_MIXED, declared});
    if (attributes)
        add_attributes(builder, attributes);
}

/* The list of what the innermost open element holds. */
static Tree close_list(Builder *builder) {
    end_text(builder);
    OpenElement element = POP(builder->open);
    bool keeps_blanks = builder->view == VIEW_XSLT || element.preserves || element.is_mixed;
    Tree list = builder->nil;
    while (builder->pending.size > element.first) {
        PendingNode node = POP(builder->pending);
        if (keeps_blanks || node.symbol != builder->text_symbol)
            list = node_make(builder->context, node.symbol, node.content, list);
        context_spend(builder->context, 2);
    }
    return list;
}

void builder_close(Builder *builder) {
    Symbol symbol = LAST(builder->open).symbol;
    PUSH(builder->arena, builder->pending, (PendingNode){symbol, close_list(builder)});
}

void builder_comment(Builder *builder, const char *comment) {
    if (builder->view != VIEW_XSLT)
        return;
    end_text(builder);
    text_put(&builder->text, comment);
    add_string(builder, symbol_named(builder->context, XML_COMMENT, 2));
}

void builder_instruction(Builder *builder, const char *target, const char *data) {
    if (builder->view != VIEW_XSLT)
        return;
    end_text(builder);
    text_put(&builder->text, target);
    if (data && *data)
        text_printf(&builder->text, " %s", data);
    add_string(builder, symbol_named(builder->context, XML_PI, 2));
}

Tree builder_finish(Builder *builder) {
    return close_list(builder);
}
