#include "format/xslt_run/sandbox.h"

#include "format/libxslt.h"
#include "format/xml/catalog.h"
#include "format/xml/dom.h"
#include "format/xslt_run/module.h"
#include <stdlib.h>

/* The hooks of libxslt take no argument of ours. */
static Sandbox *current;

static void free_document(void *owner) {
    xmlFreeDoc(*(xmlDoc **)owner);
}

/* Each module that it names is looked for now, so that an error has a place. libxslt takes only URIs. */
static void check_references(Sandbox *sandbox, Arena *scratch, const xmlDoc *document, const char *file) {
    const xmlNode *root = xmlDocGetRootElement(document);
    for (xmlNode *node = root->children; node; node = node->next) {
        if (!names_module(node))
            continue;
        module_named(scratch, sandbox->sources, node, file);
        xmlChar *href = xmlGetNoNsProp(node, (const xmlChar *)"href");
        arena_defer(scratch, xmlFree, href);
        xmlSetProp(node, (const xmlChar *)"href",
                   (const xmlChar *)uri_of_reference(scratch, (const char *)href));
    }
}

xmlDoc *sandbox_parse(Sandbox *sandbox, Attachment file, xmlDict *dictionary) {
    Arena *scratch = arena_new(sandbox->arena);
    xmlDoc **owner = ALLOC(scratch, xmlDoc *, 1);
    arena_defer(scratch, free_document, owner);
    *owner = dom_parse(scratch, sandbox->sources, file, dictionary);
    if (!sandbox->transform)
        check_references(sandbox, scratch, *owner, file.name);
    xmlDoc *document = *owner;
    const char *uri = uri_of_path(scratch, file.name);
    xmlFree((xmlChar *)document->URL);
    document->URL = xmlCharStrdup(uri);
    PUSH(sandbox->arena, sandbox->loaded, file);
    *owner = NULL;
    arena_free(scratch);
    return document;
}

typedef struct {
    const char *uri;
    xmlDict *dictionary;
    xmlDoc *document;
} Load;

static void load(void *argument) {
    Load *request = argument;
    Attachment file = sources_follow(current->sources, (Reference){.system_id = request->uri});
    if (file.name)
        request->document = sandbox_parse(current, file, request->dictionary);
    else if (!current->missing)
        current->missing = arena_string(current->arena, request->uri);
}

static xmlDoc *on_load(const xmlChar *uri, xmlDict *dictionary, int options, void *user, xsltLoadType type) {
    (void)options;
    (void)user;
    (void)type;
    Load request = {(const char *)uri, dictionary, NULL};
    current->failed = current->failed || !context_try(arena_context(current->arena), load, &request);
    return request.document;
}

static void PRINTF_LIKE(2, 3) on_message(void *state, const char *format, ...) {
    Sandbox *sandbox = state;
    size_t used = strlen(sandbox->log);
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(sandbox->log + used, sizeof sandbox->log - used, format, arguments);
    va_end(arguments);
}

static void on_new_node(xmlNode *node) {
    if (current->transform && node->type <= XML_COMMENT_NODE)
        node->_private = current->transform->inst;
}

static void start_libxslt(Context *context) {
    if (xsltGetDefaultSecurityPrefs())
        return;
    xmlInitParser();
    exsltRegisterAll();
    xsltSecurityPrefs *preferences = xsltNewSecurityPrefs();
    if (!preferences)
        context_out_of_memory(context);
    xsltSetSecurityPrefs(preferences, XSLT_SECPREF_WRITE_FILE, xsltSecurityForbid);
    xsltSetSecurityPrefs(preferences, XSLT_SECPREF_CREATE_DIRECTORY, xsltSecurityForbid);
    xsltSetSecurityPrefs(preferences, XSLT_SECPREF_WRITE_NETWORK, xsltSecurityForbid);
    xsltSetDefaultSecurityPrefs(preferences);
}

void sandbox_call(Sandbox *sandbox, void (*task)(void *), void *argument) {
    Context *context = arena_context(sandbox->arena);
    start_libxslt(context);
    current = sandbox;
    xsltSetLoaderFunc(on_load);
    xsltSetGenericErrorFunc(sandbox, on_message);
    xmlSetGenericErrorFunc(sandbox, on_message);
    xmlRegisterNodeFunc registrar = xmlRegisterNodeDefault(on_new_node);
    bool done = context_try(context, task, argument);
    xmlRegisterNodeDefault(registrar);
    xmlSetGenericErrorFunc(NULL, NULL);
    xsltSetGenericErrorFunc(NULL, NULL);
    xsltSetLoaderFunc(NULL);
    current = NULL;
    if (!done || sandbox->failed)
        raise_again(context);
}

static const char *file_of(Arena *arena, const char *uri) {
    const char *path = uri_path(arena, uri);
    return path ? path : arena_string(arena, uri);
}

Place module_place(Arena *arena, const xmlNode *node) {
    if (!node || !node->doc || !node->doc->URL)
        return (Place){0};
    long line = xmlGetLineNo(node);
    return (Place){file_of(arena, (const char *)node->doc->URL), line > 0 ? (uint32_t)line : 0, 0};
}

/* libxslt prints a line such as "runtime error: file a.xsl line 3 element if", and the cause on the next. */
const char *sandbox_complaint(const Sandbox *sandbox, Place *place) {
    static const char FILE_MARK[] = " error: file ", LINE_MARK[] = " line ";
    const char *file = strstr(sandbox->log, FILE_MARK), *cause = sandbox->log;
    const char *line = file ? strstr(file, LINE_MARK) : NULL;
    if (line && strchr(line, '\n')) {
        file += strlen(FILE_MARK);
        place->file = file_of(sandbox->arena, arena_copy(sandbox->arena, file, (size_t)(line - file)));
        place->line = (uint32_t)strtoul(line + strlen(LINE_MARK), NULL, 10);
        cause = strchr(line, '\n') + 1;
    }
    return *cause ? arena_copy(sandbox->arena, cause, strcspn(cause, "\n")) : "libxslt gave no reason";
}
