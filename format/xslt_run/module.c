#include "format/xslt_run/module.h"

#include "core/text.h"
#include "format/libxslt.h"

/* The arena takes over a string of libxml2's. NULL stays NULL. */
static const char *owned(Arena *arena, xmlChar *string) {
    if (string)
        arena_defer(arena, xmlFree, string);
    return (const char *)string;
}

static const char *escaped(Arena *arena, const char *string, const char *kept) {
    const char *uri = owned(arena, xmlURIEscapeStr((const xmlChar *)string, (const xmlChar *)kept));
    if (!uri)
        context_out_of_memory(arena_context(arena));
    return uri;
}

const char *uri_of_path(Arena *arena, const char *path) {
    return escaped(arena, path, "/");
}

const char *uri_of_reference(Arena *arena, const char *reference) {
    return escaped(arena, reference, "/:%?#&=+,;$");
}

bool names_module(const xmlNode *node) {
    return node->type == XML_ELEMENT_NODE && node->ns && xmlStrEqual(node->ns->href, XSLT_NAMESPACE) &&
           (xmlStrEqual(node->name, (const xmlChar *)"import") ||
            xmlStrEqual(node->name, (const xmlChar *)"include"));
}

/* NULL where either is no URI. */
static const char *resolved(Arena *arena, const char *reference, const char *base) {
    if (!reference || !base)
        return base;
    return owned(arena, xmlBuildURI((const xmlChar *)reference, (const xmlChar *)base));
}

static const char *with_xml_base(Arena *arena, const xmlNode *node, const char *base) {
    return resolved(arena, owned(arena, xmlGetNsProp(node, (const xmlChar *)"base", XML_XML_NAMESPACE)),
                    base);
}

Attachment module_named(Arena *arena, Sources *sources, const xmlNode *node, const char *file) {
    Place place = {file, (uint32_t)xmlGetLineNo(node), 0};
    const char *href = owned(arena, xmlGetNoNsProp(node, (const xmlChar *)"href"));
    if (!href)
        raise_at(arena_context(arena), place, "xsl:%s needs the attribute href", node->name);
    const char *base =
        with_xml_base(arena, node, with_xml_base(arena, node->parent, uri_of_path(arena, file)));
    const char *uri = resolved(arena, uri_of_reference(arena, href), base);
    Attachment module = uri ? sources_follow(sources, (Reference){.system_id = uri}) : (Attachment){0};
    if (!module.name)
        raise_at(arena_context(arena), place,
                 "cannot load \"%s\": it is neither a local file nor in the XML catalog", href);
    return module;
}
