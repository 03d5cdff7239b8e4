#include "format/xml/dom.h"

#include "format/xml/builder.h"
#include "format/xml/parser.h"

xmlDoc *dom_parse(Arena *arena, Sources *sources, Attachment file, xmlDict *dictionary) {
    Arena *scratch = arena_new(arena);
    Parser *parser = parser_new(scratch, sources, file, PARSE_STYLESHEET);
    if (dictionary) {
        xmlDictFree(parser->libxml->dict);
        xmlDictReference(dictionary);
        parser->libxml->dict = dictionary;
    }
    xmlDoc *document = parser_run(parser);
    parser->libxml->myDoc = NULL;
    arena_free(scratch);
    xmlFree((xmlChar *)document->URL);
    document->URL = xmlCharStrdup(file.name);
    return document;
}

static void free_document(void *document) {
    xmlFreeDoc(document);
}

xmlDoc *dom_own(Arena *arena, xmlDoc *document) {
    if (document)
        arena_defer(arena, free_document, document);
    return document;
}

xmlDoc *dom_read(Arena *arena, Sources *sources, Attachment file) {
    return dom_own(arena, dom_parse(arena, sources, file, NULL));
}

xmlNode *dom_next(const xmlNode *node, uint32_t *depth) {
    if (node->type == XML_ELEMENT_NODE && node->children) {
        ++*depth;
        return node->children;
    }
    for (; !node->next && *depth; --*depth)
        node = node->parent;
    return node->next;
}

const char *dom_name(Arena *arena, const xmlNs *space, const xmlChar *name) {
    return space && space->prefix ? arena_printf(arena, "%s:%s", space->prefix, name) : (const char *)name;
}

static const char *text_or_empty(const xmlChar *text) {
    return text ? (const char *)text : "";
}

static void open_element(Builder *builder, const xmlNode *element) {
    Arena *arena = builder->arena;
    VEC(const char *) attributes = {0};
    for (const xmlNs *space = element->nsDef; space; space = space->next) {
        PUSH(arena, attributes, space->prefix ? arena_printf(arena, "xmlns:%s", space->prefix) : "xmlns");
        PUSH(arena, attributes, text_or_empty(space->href));
    }
    for (const xmlAttr *attribute = element->properties; attribute; attribute = attribute->next) {
        Text value = {.arena = arena};
        for (const xmlNode *part = attribute->children; part; part = part->next)
            text_put(&value, text_or_empty(part->content));
        PUSH(arena, attributes, dom_name(arena, attribute->ns, attribute->name));
        PUSH(arena, attributes, text_string(&value));
    }
    if (attributes.size)
        PUSH(arena, attributes, NULL);
    builder_open(builder, dom_name(arena, element->ns, element->name), attributes.at);
}

static void enter(Builder *builder, const xmlNode *node) {
    if (node->type == XML_ELEMENT_NODE)
        open_element(builder, node);
    else if (node->type == XML_TEXT_NODE || node->type == XML_CDATA_SECTION_NODE)
        builder_text(builder, bytes_of(text_or_empty(node->content)));
    else if (node->type == XML_COMMENT_NODE)
        builder_comment(builder, text_or_empty(node->content));
    else if (node->type == XML_PI_NODE)
        builder_instruction(builder, (const char *)node->name, text_or_empty(node->content));
}

Tree dom_list(Context *context, const xmlNode *first, View view) {
    Arena *scratch = arena_new(context->arena);
    Builder *builder = builder_new(scratch, view, NULL);
    uint32_t depth = 0;
    for (const xmlNode *node = first; node;) {
        enter(builder, node);
        node = dom_next(node, &depth);
        while (builder->open.size > depth + 1)
            builder_close(builder);
    }
    Tree tree = builder_finish(builder);
    arena_free(scratch);
    return tree;
}
