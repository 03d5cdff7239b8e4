#include "format/xml/catalog.h"

#include "core/text.h"
#include "format/libxml.h"
#include <strings.h>

static const struct {
    const char *name, *public_id;
} SHORT_NAMES[] = {
    {"xhtml1-strict", "-//W3C//DTD XHTML 1.0 Strict//EN"},
    {"xhtml1-transitional", "-//W3C//DTD XHTML 1.0 Transitional//EN"},
    {"xhtml1-frameset", "-//W3C//DTD XHTML 1.0 Frameset//EN"},
    {"xhtml11", "-//W3C//DTD XHTML 1.1//EN"},
    {"docbook-4.0", "-//Norman Walsh//DTD DocBook XML V4.0//EN"},
    {"docbook-4.1", "-//OASIS//DTD DocBook XML V4.1.2//EN"},
    {"docbook-4.1.2", "-//OASIS//DTD DocBook XML V4.1.2//EN"},
    {"docbook-4.2", "-//OASIS//DTD DocBook XML V4.2//EN"},
    {"docbook-4.3", "-//OASIS//DTD DocBook XML V4.3//EN"},
    {"docbook-4.4", "-//OASIS//DTD DocBook XML V4.4//EN"},
    {"docbook-4.5", "-//OASIS//DTD DocBook XML V4.5//EN"},
    {"docbook-5.0", "-//OASIS//DTD DocBook XML 5.0//EN"},
    {"sdocbook-1.0", "-//OASIS//DTD Simplified DocBook XML V1.0//EN"},
    {"sdocbook-1.1", "-//OASIS//DTD Simplified DocBook XML V1.1//EN"},
};

/* The first whose words are in the identifier counts. */
static const struct {
    const char *words, *advice;
} PACKAGES[] = {
    {"-//W3C//", "; install the Debian package w3c-sgml-lib"},
    {"Simplified DocBook", "; install the Debian package docbook-simple"},
    {"DocBook XML 5", "; install the Debian package docbook5-xml"},
    {"DocBook", "; install the Debian package docbook-xml"},
};

const char *catalog_public_id(const char *short_name) {
    for (size_t i = 0; i < COUNT_OF(SHORT_NAMES); i++)
        if (strcasecmp(short_name, SHORT_NAMES[i].name) == 0)
            return SHORT_NAMES[i].public_id;
    return NULL;
}

const char *catalog_short_names(Arena *arena) {
    Text names = {.arena = arena};
    for (size_t i = 0; i < COUNT_OF(SHORT_NAMES); i++)
        text_printf(&names, "%s%s", i ? ", " : "", SHORT_NAMES[i].name);
    return text_string(&names);
}

const char *catalog_advice(const char *public_id) {
    for (size_t i = 0; public_id && i < COUNT_OF(PACKAGES); i++)
        if (strstr(public_id, PACKAGES[i].words))
            return PACKAGES[i].advice;
    return "";
}

const char *uri_path(Arena *arena, const char *uri) {
    static const char *const PREFIXES[] = {"file://localhost/", "file:///", "file:/"};
    for (size_t i = 0; i < COUNT_OF(PREFIXES); i++)
        if (strncasecmp(uri, PREFIXES[i], strlen(PREFIXES[i])) == 0)
            uri += strlen(PREFIXES[i]) - 1;
    if (uri[strcspn(uri, ":/")] == ':')
        return NULL;
    char *path = arena_string(arena, uri);
    return *path ? xmlURIUnescapeString(uri, 0, path) : path;
}

static void ignore_error(void *state, xmlError *error) {
    (void)state;
    (void)error;
}

const char *catalog_resolve(Arena *arena, const char *public_id, const char *system_id) {
    xmlInitParser();
    /* One catalog may name another by a URL, so libxml2 is left with no reader but that of files. */
    xmlCleanupInputCallbacks();
    xmlRegisterInputCallbacks(xmlFileMatch, xmlFileOpen, xmlFileRead, xmlFileClose);
    xmlStructuredErrorFunc handler = xmlStructuredError;
    void *listener = xmlStructuredErrorContext;
    xmlSetStructuredErrorFunc(NULL, (xmlStructuredErrorFunc)ignore_error);
    xmlChar *uri = xmlCatalogResolve((const xmlChar *)public_id, (const xmlChar *)system_id);
    if (!uri && system_id)
        uri = xmlCatalogResolveURI((const xmlChar *)system_id);
    xmlSetStructuredErrorFunc(listener, handler);
    if (!uri)
        return NULL;
    arena_defer(arena, xmlFree, uri);
    return uri_path(arena, (const char *)uri);
}
