#include "format/xslt/reader.h"

Place stylesheet_place(const xmlNode *node) {
    long line = xmlGetLineNo(node->type == XML_ATTRIBUTE_NODE ? node->parent : node);
    return (Place){(const char *)node->doc->URL, line > 0 ? (uint32_t)line : 0, 0};
}

static const char *attribute_in(const xmlNode *element, const char *uri, const char *name) {
    for (const xmlAttr *attribute = element->properties; attribute; attribute = attribute->next)
        if (xmlStrEqual(attribute->name, (const xmlChar *)name) &&
            xmlStrEqual(attribute->ns ? attribute->ns->href : NULL, (const xmlChar *)uri))
            return attribute->children && attribute->children->content
                       ? (const char *)attribute->children->content
                       : "";
    return NULL;
}

const char *stylesheet_attribute(const xmlNode *element, const char *name) {
    return attribute_in(element, NULL, name);
}

const char *xslt_attribute(const xmlNode *element, const char *name) {
    return attribute_in(element, XSLT_URI, name);
}

const char *stylesheet_uri(const xmlNode *node, const char *prefix) {
    if (strcmp(prefix, "xml") == 0)
        return (const char *)XML_XML_NAMESPACE;
    for (; node && node->type == XML_ELEMENT_NODE; node = node->parent)
        for (const xmlNs *space = node->nsDef; space; space = space->next)
            if (strcmp(space->prefix ? (const char *)space->prefix : "", prefix) == 0)
                return (const char *)space->href;
    return NULL;
}

void reader_refuse(const SheetReader *reader, const xmlNode *node, const char *format, ...) {
    Text message = {.arena = reader->arena};
    va_list arguments;
    va_start(arguments, format);
    text_vprintf(&message, format, arguments);
    va_end(arguments);
    raise_at(reader->context, stylesheet_place(node), "%s", text_string(&message));
}

uint32_t reader_name(SheetReader *reader, const void *string) {
    return string ? names_add(&reader->sheet->xpaths.names, bytes_of(string), 0) : NO_NAME;
}

bool is_xslt_element(const xmlNode *node, const char *name) {
    return node->type == XML_ELEMENT_NODE && node->ns &&
           xmlStrEqual(node->ns->href, (const xmlChar *)XSLT_URI) &&
           (!name || xmlStrEqual(node->name, (const xmlChar *)name));
}

const char *reader_required(const SheetReader *reader, const xmlNode *element, const char *attribute) {
    const char *value = stylesheet_attribute(element, attribute);
    if (!value)
        reader_refuse(reader, element, "xsl:%s needs the attribute `%s`", element->name, attribute);
    return value;
}

uint32_t reader_global(SheetReader *reader, uint32_t name) {
    Stylesheet *sheet = reader->sheet;
    if (map_get(&sheet->globals, name, 0) == NONE) {
        map_put(&sheet->globals, name, 0, sheet->variables.size);
        PUSH(reader->arena, sheet->variables,
             (Variable){.name = name, .is_global = true, .declaration = NONE});
    }
    return map_get(&sheet->globals, name, 0);
}

static uint32_t variable_of(void *state, uint32_t name) {
    SheetReader *reader = state;
    for (uint32_t i = reader->locals.size; i-- > 0;)
        if (reader->sheet->variables.at[reader->locals.at[i]].name == name)
            return reader->locals.at[i];
    uint32_t global = reader_global(reader, name);
    reader->sheet->variables.at[global].is_in_set |= reader->is_in_set;
    return global;
}

static const char *uri_of(void *state, const char *prefix) {
    return stylesheet_uri(((const SheetReader *)state)->node, prefix);
}

XPathScope reader_scope(SheetReader *reader, const xmlNode *element) {
    reader->node = element;
    return (XPathScope){&reader->sheet->xpaths, stylesheet_place(element), uri_of, variable_of, reader};
}

uint32_t reader_expression(SheetReader *reader, const xmlNode *element, const char *text) {
    XPathScope scope = reader_scope(reader, element);
    return xpath_parse(&scope, text);
}

uint32_t reader_expanded_name(SheetReader *reader, const xmlNode *element, const char *qualified) {
    XPathScope scope = reader_scope(reader, element);
    return qualified ? xpath_expand_name(&scope, qualified) : NO_NAME;
}

const char *reader_word(SheetReader *reader, const char **list) {
    if (!*list)
        return NULL;
    const char *word = *list + strspn(*list, " \t\r\n");
    size_t size = strcspn(word, " \t\r\n");
    *list = word + size;
    return size ? arena_copy(reader->arena, word, size) : NULL;
}

void reader_add_uris(SheetReader *reader, const xmlNode *element, const char *prefixes, Ids *uris) {
    for (const char *prefix; (prefix = reader_word(reader, &prefixes));) {
        const char *uri = stylesheet_uri(element, strcmp(prefix, "#default") == 0 ? "" : prefix);
        if (uri)
            PUSH(reader->arena, *uris, reader_name(reader, uri));
    }
}

bool ids_contain(Ids ids, uint32_t item) {
    for (uint32_t i = 0; i < ids.size; i++)
        if (ids.at[i] == item)
            return true;
    return false;
}
