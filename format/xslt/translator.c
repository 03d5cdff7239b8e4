#include "format/xslt/translator.h"

enum { MAX_RECORD = 64 };

uint32_t record_store(Translator *tr, const void *record, size_t size) {
    uint32_t words[MAX_RECORD];
    memcpy(words, record, size);
    context_spend(tr->context, 2);
    return intern(&tr->records, (Span){words, (uint32_t)(size / sizeof *words)});
}

static const char *qualified_name(Arena *arena, const xmlNode *node) {
    return node->ns && node->ns->prefix ? arena_printf(arena, "%s:%s", node->ns->prefix, node->name)
                                        : (const char *)node->name;
}

static const char *quote_attribute(Arena *arena, const char *name, const char *value) {
    return arena_printf(arena, "%s=\"%s\"", name, xpath_excerpt(arena, value));
}

static const char *describe(Arena *arena, const xmlNode *source) {
    static const char *const TELLING[] = {"disable-output-escaping", "test", "select", "match", "name"};
    const char *name = qualified_name(arena, source);
    if (source->type == XML_ATTRIBUTE_NODE)
        return quote_attribute(arena, name, source->children ? (const char *)source->children->content : "");
    for (uint32_t i = 0; i < COUNT_OF(TELLING); i++)
        if (stylesheet_attribute(source, TELLING[i]))
            return arena_printf(arena, "<%s %s>", name,
                                quote_attribute(arena, TELLING[i], stylesheet_attribute(source, TELLING[i])));
    return arena_printf(arena, "<%s>", name);
}

static const char *written_around(Arena *arena, const xmlNode *node) {
    if (node->type == XML_ATTRIBUTE_NODE)
        return arena_printf(arena, "@%s", qualified_name(arena, node));
    for (; node->type == XML_ELEMENT_NODE; node = node->parent) {
        bool is_attribute = is_xslt_element(node, "attribute");
        if (is_attribute || is_xslt_element(node, "element"))
            return arena_printf(arena, "%s%s", is_attribute ? "@" : "", stylesheet_attribute(node, "name"));
        if (!is_xslt_element(node, NULL))
            return qualified_name(arena, node);
    }
    return "";
}

void note_approximation(Translator *tr, bool unbounded) {
    Round *round = &tr->round;
    uint64_t address = (uintptr_t)tr->source; /* its low bits are zero */
    if (tr->source && map_add(&round->approximated, (uint32_t)(address >> 32), (uint32_t)address | unbounded))
        PUSH(round->arena, round->approximations,
             (Approximation){stylesheet_place(tr->source), describe(round->arena, tr->source),
                             written_around(round->arena, tr->source), unbounded});
}

void translation_too_large(Translator *tr) {
    tr->is_too_large = true;
    raise_error(tr->context, ERROR_LIMIT, "the stylesheet is too large to model");
}
