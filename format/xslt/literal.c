/* Which namespace nodes a literal result element has, by libxslt's rules: its own, and those around its
 * template only if it is a child of the template. An exclusion on a literal element reaches beyond that
 * element in libxslt, and moves declarations to the module's root; both become optional declarations here. */

#include "format/xslt/reader.h"

static const xmlNode *next_in_module(const xmlNode *node, const xmlNode *root) {
    if (node->type == XML_ELEMENT_NODE && node->children)
        return node->children;
    while (node != root && !node->next)
        node = node->parent;
    return node == root ? NULL : node->next;
}

static NamespaceNode namespace_node(SheetReader *reader, const xmlNs *space) {
    return (NamespaceNode){reader_name(reader, space->prefix), reader_name(reader, space->href), false};
}

static void survey_declaration(SheetReader *reader, const xmlNode *root, const xmlNode *element,
                               const xmlNs *space) {
    NamespaceNode declared = namespace_node(reader, space);
    map_add(&reader->sheet->uris, declared.uri, 0);
    bool is_doubtful = ids_contain(reader->doubtful_uris, declared.uri);
    if (element == root || !space->prefix ||
        !(is_doubtful || ids_contain(reader->level->excluded_uris, declared.uri)))
        return;
    const char *outer = stylesheet_uri(element->parent, (const char *)space->prefix);
    if (outer && reader_name(reader, outer) != declared.uri)
        reader_refuse(reader, element,
                      "the prefix `%s` is bound again, to an excluded namespace, which libxslt misreads; use "
                      "another prefix",
                      space->prefix);
    declared.optional = true;
    if (is_doubtful)
        PUSH(reader->arena, reader->hoisted, declared);
}

void survey_namespaces(SheetReader *reader, const xmlNode *root) {
    reader->doubtful_uris = (Ids){0};
    reader->hoisted = (NamespaceNodes){0};
    for (const xmlNode *node = root; node; node = next_in_module(node, root)) {
        if (node->type != XML_ELEMENT_NODE)
            continue;
        if (!is_xslt_element(node, NULL))
            reader_add_uris(reader, node, xslt_attribute(node, "exclude-result-prefixes"),
                            &reader->doubtful_uris);
        for (const xmlNs *space = node->nsDef; space; space = space->next)
            survey_declaration(reader, root, node, space);
    }
}

static bool is_excluded_above(SheetReader *reader, const xmlNode *node, uint32_t uri) {
    Ids uris = {0};
    for (; node->type == XML_ELEMENT_NODE; node = node->parent)
        if (!is_xslt_element(node, NULL))
            reader_add_uris(reader, node, xslt_attribute(node, "exclude-result-prefixes"), &uris);
    return ids_contain(uris, uri);
}

static NamespaceNodes own_namespaces(SheetReader *reader, const xmlNode *element) {
    NamespaceNodes nodes = {0};
    for (const xmlNs *space = element->nsDef; space; space = space->next) {
        NamespaceNode node = namespace_node(reader, space);
        bool can_move = space->prefix && element->parent->type == XML_ELEMENT_NODE;
        node.optional = can_move && ids_contain(reader->doubtful_uris, node.uri);
        bool is_excluded = ids_contain(reader->level->excluded_uris, node.uri) ||
                           (node.optional && is_excluded_above(reader, element, node.uri));
        if (node.uri != reader_name(reader, XSLT_URI) && !(can_move && is_excluded))
            PUSH(reader->arena, nodes, node);
    }
    return nodes;
}

static void inherit(SheetReader *reader, NamespaceNodes *nodes, NamespaceNode node) {
    if (node.uri == reader_name(reader, XSLT_URI) || ids_contain(reader->level->excluded_uris, node.uri) ||
        (node.prefix != NO_NAME && ids_contain(reader->level->extension_prefixes, node.prefix)))
        return;
    for (uint32_t i = 0; i < nodes->size; i++)
        if (nodes->at[i].prefix == node.prefix)
            return;
    PUSH(reader->arena, *nodes, node);
}

const LiteralElement *read_literal_element(SheetReader *reader, const xmlNode *element) {
    LiteralElement *literal = ALLOC(reader->arena, LiteralElement, 1);
    NamespaceNode space = element->ns ? namespace_node(reader, element->ns) : (NamespaceNode){0};
    *literal = (LiteralElement){.prefix = space.prefix,
                                .local = reader_name(reader, element->name),
                                .uri = space.uri,
                                .own = own_namespaces(reader, element)};
    if (!is_xslt_element(element->parent, "template"))
        return literal;
    for (const xmlNode *above = element->parent; above->type == XML_ELEMENT_NODE; above = above->parent)
        for (const xmlNs *declared = above->nsDef; declared; declared = declared->next)
            inherit(reader, &literal->inherited, namespace_node(reader, declared));
    for (uint32_t i = 0; i < reader->hoisted.size; i++)
        inherit(reader, &literal->inherited, reader->hoisted.at[i]);
    return literal;
}
