#include "format/xml/dom.h"

#include "format/xml/builder.h"
#include "format/xml/parser.h"

xmlDoc *dom_read(Arena *arena, Sources *sources, Attachment file) {
    xmlDoc *document = parser_run(parser_new(arena, sources, file, PARSE_STYLESHEET));
    xmlFree((xmlChar *)document->URL);
    document->URL = xmlCharStrdup(file.name);
    return document;
}

static const char *written_name(Arena *arena, const xmlNs *space, const xmlChar *name) {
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
        PUSH(arena, attributes, written_name(arena, attribute->ns, attribute->name));
        PUSH(arena, attributes, text_string(&value));
    }
    if (attributes.size)
        PUSH(arena, attributes, NULL);
    builder_open(builder, written_name(arena, element->ns, element->name), attributes.at);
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

Tree dom_tree(Context *context, const xmlDoc *document) {
    Arena *scratch = arena_new(context->arena);
    Builder *builder = builder_new(scratch, VIEW_XSLT, NULL);
    for (const xmlNode *node = document->children; node;) {
        enter(builder, node);
        if (node->type == XML_ELEMENT_NODE && node->children) {
            node = node->children;
            continue;
        }
        if (node->type == XML_ELEMENT_NODE)
            builder_close(builder);
        for (; !node->next && node->parent->type == XML_ELEMENT_NODE; node = node->parent)
            builder_close(builder);
        node = node->next;
    }
    Tree tree = builder_finish(builder);
    arena_free(scratch);
    return tree;
}
