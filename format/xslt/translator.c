#include "format/xslt/translator.h"

enum { MAX_RECORD = 64, MAX_QUOTED = 80 };

uint32_t record_store(Translator *tr, const void *record, size_t size) {
    uint32_t words[MAX_RECORD];
    memcpy(words, record, size);
    context_spend(tr->context, 2);
    return intern(&tr->records, (Span){words, (uint32_t)(size / sizeof *words)});
}

static const char *describe(Arena *arena, const xmlNode *source) {
    static const char *const TELLING[] = {"disable-output-escaping", "test", "select", "match", "name"};
    const char *prefix = source->ns && source->ns->prefix ? (const char *)source->ns->prefix : "";
    Text text = {.arena = arena};
    text_printf(&text, "<%s%s%s", prefix, *prefix ? ":" : "", source->name);
    for (uint32_t i = 0; i < COUNT_OF(TELLING); i++) {
        const char *value = stylesheet_attribute(source, TELLING[i]);
        if (!value)
            continue;
        int size = xmlUTF8Strsize((const xmlChar *)value, MAX_QUOTED);
        text_printf(&text, " %s=\"%.*s%s\"", TELLING[i], size, value, value[size] ? "..." : "");
        break;
    }
    text_char(&text, '>');
    return text_string(&text);
}

void note_approximation(Translator *tr, bool unbounded) {
    Round *round = &tr->round;
    uint64_t address = (uintptr_t)tr->source; /* its low bits are zero */
    if (tr->source && map_add(&round->approximated, (uint32_t)(address >> 32), (uint32_t)address | unbounded))
        PUSH(round->arena, round->approximations,
             (Approximation){stylesheet_place(tr->source), describe(round->arena, tr->source), unbounded});
}

void translation_too_large(Translator *tr) {
    tr->is_too_large = true;
    raise_error(tr->context, ERROR_LIMIT, "the stylesheet is too large to model");
}
