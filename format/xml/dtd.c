#include "format/xml/dtd.h"

const DtdElement *dtd_element(const Dtd *dtd, Symbol symbol) {
    uint32_t position = map_get(&dtd->element_of_symbol, symbol, 0);
    if (position == NONE || dtd->elements.at[position].content == CONTENT_UNDECLARED)
        return NULL;
    return &dtd->elements.at[position];
}

const DtdAttribute *dtd_attribute(const DtdElement *element, Symbol symbol) {
    for (uint32_t i = 0; i < element->attributes.size; i++)
        if (element->attributes.at[i].symbol == symbol)
            return &element->attributes.at[i];
    return NULL;
}

uint32_t dtd_step(const Dtd *dtd, uint32_t state, Symbol element) {
    const ContentState *from = &dtd->states.at[state];
    for (uint32_t i = 0; i < from->moves.size; i++)
        if (set_contains(from->moves.at[i].elements, element))
            return from->moves.at[i].target;
    return NONE;
}

StringClasses text_classes(ContentKind content) {
    return content == CONTENT_MIXED   ? LEGAL_STRINGS
           : content == CONTENT_EMPTY ? 1U << STRING_EMPTY
                                      : BLANK_STRINGS;
}

StringClasses value_classes(ValueKind kind) {
    switch (kind) {
    case VALUE_CDATA:
        return LEGAL_STRINGS;
    case VALUE_IDREFS:
    case VALUE_ENTITIES:
        return 1U << STRING_NAME | 1U << STRING_NAMES;
    case VALUE_LISTED:
    case VALUE_NMTOKEN:
        return 1U << STRING_NAME | 1U << STRING_TOKEN;
    case VALUE_NMTOKENS:
        return 1U << STRING_NAME | 1U << STRING_TOKEN | 1U << STRING_NAMES | 1U << STRING_TOKENS;
    default:
        return 1U << STRING_NAME;
    }
}

bool dtd_value_fits(const Context *context, const DtdAttribute *attribute, Symbol string) {
    if (attribute->closed)
        return set_contains(attribute->values, string);
    return string_is_of(context, string, value_classes(attribute->kind));
}

bool dtd_declares(const Dtd *dtd, ValueKind first, ValueKind last) {
    for (uint32_t i = 0; i < dtd->elements.size; i++) {
        const DtdElement *element = &dtd->elements.at[i];
        for (uint32_t j = 0; j < element->attributes.size; j++)
            if (element->attributes.at[j].kind >= first && element->attributes.at[j].kind <= last)
                return true;
    }
    return false;
}

static bool is_xhtml(const Dtd *dtd, const DtdElement *element) {
    return strcmp(symbol_name(dtd->context, element->symbol), "html") == 0 &&
           dtd_attribute(element, attribute_symbol(dtd->context, "xmlns"));
}

static Symbol default_root(const Dtd *dtd, const char *file) {
    enum { MAX_LISTED = 30 };
    Context *context = dtd->context;
    Ids declared = {0}, unnamed = {0};
    for (uint32_t i = 0; i < dtd->elements.size; i++) {
        const DtdElement *element = &dtd->elements.at[i];
        if (element->content == CONTENT_UNDECLARED)
            continue;
        if (is_xhtml(dtd, element))
            return element->symbol;
        PUSH(context->arena, declared, element->symbol);
        if (!element->is_child)
            PUSH(context->arena, unnamed, element->symbol);
    }
    if (unnamed.size == 1 || declared.size == 1)
        return unnamed.size ? unnamed.at[0] : declared.at[0];
    if (!declared.size)
        raise_at(context, (Place){.file = file}, "the DTD declares no element");
    Ids candidates = unnamed.size ? unnamed : declared;
    Text list = {.arena = context->arena};
    for (uint32_t i = 0; i < min_u32(candidates.size, MAX_LISTED); i++)
        text_printf(&list, "%s%s", i ? ", " : "", symbol_name(context, candidates.at[i]));
    if (candidates.size > MAX_LISTED)
        text_printf(&list, " and %u more", candidates.size - MAX_LISTED);
    raise_at(context, (Place){.file = file}, "name the root element, as in '%s#%s'; the candidates are %s",
             file, symbol_name(context, candidates.at[0]), text_string(&list));
}

Symbol dtd_root(const Dtd *dtd, const char *file, const char *root) {
    if (!root)
        return default_root(dtd, file);
    Symbol symbol = symbol_named(dtd->context, root, 2);
    if (!dtd_element(dtd, symbol))
        raise_at(dtd->context, (Place){.file = file}, "the DTD declares no element <%s> to be the root",
                 root);
    return symbol;
}
