#include "format/xml/declarations.h"

#include "format/xml/content.h"
#include <stdlib.h>

struct DtdBuilder {
    Arena *arena;
    Dtd *dtd;
    ContentModels *models; /* NULL for a document */
    Ids values;
};

/* A callback's arguments. */
typedef struct {
    Parser *parser;
    const char *element, *name, *value;
    int type, presence;
    const xmlElementContent *model;
    const xmlEnumeration *listed;
} Declaration;

static uint32_t element_position(DtdBuilder *builder, const char *name) {
    Dtd *dtd = builder->dtd;
    Symbol symbol = symbol_named(dtd->context, name, 2);
    uint32_t position = map_get(&dtd->element_of_symbol, symbol, 0);
    if (position != NONE)
        return position;
    map_put(&dtd->element_of_symbol, symbol, 0, dtd->elements.size);
    PUSH(builder->arena, dtd->elements, (DtdElement){.symbol = symbol, .start = NONE});
    return dtd->elements.size - 1;
}

static void declare_element(void *argument) {
    const Declaration *declaration = argument;
    DtdBuilder *builder = declaration->parser->declarations;
    uint32_t position = element_position(builder, declaration->element);
    DtdElement *element = &builder->dtd->elements.at[position];
    if (element->content != CONTENT_UNDECLARED) {
        Place place = parser_place(declaration->parser);
        context_warn(builder->dtd->context, "%s:%u: <%s> is declared twice; the first declaration counts",
                     place.file, place.line, declaration->element);
        return;
    }
    element->content = declaration->type == XML_ELEMENT_TYPE_EMPTY     ? CONTENT_EMPTY
                       : declaration->type == XML_ELEMENT_TYPE_ELEMENT ? CONTENT_ELEMENTS
                                                                       : CONTENT_MIXED;
    if (builder->models)
        content_declare(builder->models, position, declaration->model);
}

static void on_element(void *libxml, const xmlChar *name, int type, xmlElementContent *model) {
    parser_do(libxml, declare_element,
              &(Declaration){parser_of(libxml), (const char *)name, .type = type, .model = model});
}

static void restrict_values(DtdBuilder *builder, DtdAttribute *attribute, const Declaration *declaration) {
    Context *context = builder->dtd->context;
    builder->values.size = 0;
    for (const xmlEnumeration *item = declaration->listed; item; item = item->next)
        PUSH(declaration->parser->arena, builder->values,
             string_symbol(context, bytes_of((const char *)item->name)));
    ids_make_set(&builder->values);
    attribute->closed = attribute->kind == VALUE_LISTED;
    attribute->values = arena_span(builder->arena, ids_span(builder->values));
    if (declaration->presence == XML_ATTRIBUTE_FIXED && declaration->value) {
        Symbol fixed = string_symbol(context, bytes_of(declaration->value));
        attribute->values =
            dtd_value_fits(context, attribute, fixed) ? arena_span(builder->arena, SPAN(fixed)) : EMPTY_SPAN;
        attribute->closed = true;
    }
    /* These two change how the content is encoded, so no fresh string may stand for them. */
    if (!attribute->closed && strcmp(declaration->name, XML_SPACE) == 0) {
        string_symbol(context, bytes_of(XML_SPACE_PRESERVE));
        string_symbol(context, bytes_of(XML_SPACE_DEFAULT));
    }
}

static void declare_attribute(void *argument) {
    static const ValueKind KINDS[] = {
        [XML_ATTRIBUTE_CDATA] = VALUE_CDATA,        [XML_ATTRIBUTE_ID] = VALUE_ID,
        [XML_ATTRIBUTE_IDREF] = VALUE_IDREF,        [XML_ATTRIBUTE_IDREFS] = VALUE_IDREFS,
        [XML_ATTRIBUTE_ENTITY] = VALUE_ENTITY,      [XML_ATTRIBUTE_ENTITIES] = VALUE_ENTITIES,
        [XML_ATTRIBUTE_NMTOKEN] = VALUE_NMTOKEN,    [XML_ATTRIBUTE_NMTOKENS] = VALUE_NMTOKENS,
        [XML_ATTRIBUTE_ENUMERATION] = VALUE_LISTED, [XML_ATTRIBUTE_NOTATION] = VALUE_LISTED,
    };
    const Declaration *declaration = argument;
    DtdBuilder *builder = declaration->parser->declarations;
    uint32_t position = element_position(builder, declaration->element);
    DtdElement *element = &builder->dtd->elements.at[position];
    DtdAttribute attribute = {attribute_symbol(builder->dtd->context, declaration->name),
                              KINDS[declaration->type],
                              .required = declaration->presence == XML_ATTRIBUTE_REQUIRED};
    context_spend(builder->dtd->context, 1 + element->attributes.size / 16);
    if (dtd_attribute(element, attribute.symbol))
        return;
    if (builder->models)
        restrict_values(builder, &attribute, declaration);
    PUSH(builder->arena, element->attributes, attribute);
}

static void on_attribute(void *libxml, const xmlChar *element, const xmlChar *name, int type, int presence,
                         const xmlChar *value, xmlEnumeration *listed) {
    parser_do(libxml, declare_attribute,
              &(Declaration){parser_of(libxml), (const char *)element, (const char *)name,
                             (const char *)value, type, presence, .listed = listed});
    xmlFreeEnumeration(listed);
}

static void declare_unparsed_entity(void *argument) {
    const Declaration *declaration = argument;
    DtdBuilder *builder = declaration->parser->declarations;
    PUSH(builder->arena, builder->dtd->unparsed_entities,
         string_symbol(builder->dtd->context, bytes_of(declaration->name)));
}

static void on_unparsed_entity(void *libxml, const xmlChar *name, const xmlChar *public_id,
                               const xmlChar *system_id, const xmlChar *notation) {
    (void)public_id;
    (void)system_id;
    (void)notation;
    parser_do(libxml, declare_unparsed_entity, &(Declaration){parser_of(libxml), .name = (const char *)name});
}

const Dtd *declarations_listen(Arena *arena, Parser *parser) {
    Dtd *dtd = ALLOC(arena, Dtd, 1);
    *dtd = (Dtd){.context = parser->context, .element_of_symbol.arena = arena};
    parser->declarations = ALLOC(parser->arena, DtdBuilder, 1);
    *parser->declarations = (DtdBuilder){.arena = arena, .dtd = dtd};
    parser->libxml->sax->elementDecl = on_element;
    parser->libxml->sax->attributeDecl = on_attribute;
    return dtd;
}

/* An insertion sort, since qsort cannot pass the context on. */
static void sort_attributes(Context *context, DtdElement *element) {
    DtdAttribute *attributes = element->attributes.at;
    for (uint32_t i = 1; i < element->attributes.size; i++) {
        DtdAttribute moved = attributes[i];
        const char *name = symbol_name(context, moved.symbol);
        uint32_t at = i;
        for (; at && strcmp(symbol_name(context, attributes[at - 1].symbol), name) > 0; at--)
            attributes[at] = attributes[at - 1];
        attributes[at] = moved;
        context_spend(context, 1 + (i - at) / 4);
    }
}

const Dtd *dtd_read(Arena *arena, Sources *sources, Attachment file) {
    Arena *scratch = arena_new(arena);
    Parser *parser = parser_new(scratch, sources, file, PARSE_DTD);
    declarations_listen(arena, parser);
    Dtd *dtd = parser->declarations->dtd;
    parser->declarations->models = content_new(scratch, arena, dtd);
    parser->libxml->sax->unparsedEntityDecl = on_unparsed_entity;
    parser_run(parser);
    ids_make_set(&dtd->unparsed_entities);
    content_finish(parser->declarations->models, file.name);
    for (uint32_t i = 0; i < dtd->elements.size; i++)
        sort_attributes(dtd->context, &dtd->elements.at[i]);
    arena_free(scratch);
    return dtd;
}
