#include "format/xslt_run/origin.h"

#include "format/xml/dom.h"
#include "format/xslt_run/sandbox.h"

static bool is_of_kind(const xmlNode *node, NodeKind kind) {
    switch (node->type) {
    case XML_ELEMENT_NODE:
        return kind == NODE_ELEMENT;
    case XML_TEXT_NODE:
    case XML_CDATA_SECTION_NODE:
        return kind == NODE_TEXT && !string_is_blank(node->content ? (const char *)node->content : "");
    case XML_COMMENT_NODE:
        return kind == NODE_COMMENT;
    default:
        return kind == NODE_PI && node->type == XML_PI_NODE;
    }
}

/* A value is newer than its attribute where a later instruction replaced it. */
static const xmlNode *attribute_named(Arena *arena, const xmlNode *element, const char *name) {
    for (const xmlAttr *attribute = element->type == XML_ELEMENT_NODE ? element->properties : NULL; attribute;
         attribute = attribute->next)
        if (strcmp(dom_name(arena, attribute->ns, attribute->name), name) == 0)
            return attribute->children && attribute->children->_private ? attribute->children
                                                                        : (const xmlNode *)attribute;
    return NULL;
}

/* The node of `parent` that a symbol encodes, with so many elements before it; NULL where there is none. Text
 * may have been merged or dropped, so only elements are counted. */
static const xmlNode *child_for(Arena *arena, const xmlNode *parent, Symbol symbol,
                                uint32_t elements_before) {
    Context *context = arena_context(arena);
    NodeKind kind = node_kind(context, symbol);
    if (kind == NODE_ATTRIBUTE)
        return attribute_named(arena, parent, symbol_string(context, symbol));
    const xmlNode *child = parent->children;
    for (; child && elements_before; child = child->next)
        elements_before -= child->type == XML_ELEMENT_NODE;
    while (child && !is_of_kind(child, kind) && child->type != XML_ELEMENT_NODE)
        child = child->next;
    return child && is_of_kind(child, kind) ? child : NULL;
}

Place origin_of(Arena *arena, const Transformed *result, Span path) {
    Context *context = arena_context(arena);
    const xmlNode *node = (const xmlNode *)result->document, *instruction = NULL;
    Tree tree = result->output;
    for (uint32_t i = 0, elements_before = 0; node && i <= path.size; i++) {
        Symbol symbol = tree_symbol(context, tree);
        if (i < path.size && path.at[i] == 1) {
            elements_before += node_kind(context, symbol) == NODE_ELEMENT;
        } else {
            node = child_for(arena, node, symbol, elements_before);
            instruction = node && node->_private ? node->_private : instruction;
            elements_before = 0;
        }
        if (i < path.size)
            tree = tree_children(context, tree).at[path.at[i]];
    }
    return module_place(arena, instruction);
}

uint32_t origin_line(const xmlNode *node) {
    const xmlNode *instruction = node && node->type <= XML_COMMENT_NODE ? node->_private : NULL;
    return instruction ? instruction->line : 0;
}
