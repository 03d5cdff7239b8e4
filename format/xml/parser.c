#include "format/xml/parser.h"

#include "format/libxml.h"
#include "format/xml/catalog.h"
#include "format/xml/legacy.h"
#include <stdlib.h>

/* Entities may expand to BASE_ALLOWANCE bytes and GROWTH times the size of the file. Each reference counts
 * for REFERENCE_COST bytes more, since empty ones take time too. */
enum { BASE_ALLOWANCE = 16 << 20, GROWTH = 32, REFERENCE_COST = 96 };

/* A DTD is read as the external subset of this. */
static const char DTD_HOLDER[] = "<!DOCTYPE d SYSTEM 'd'><d/>";

static const char ENTITY_SCHEME[] = "entity:";

Place parser_place(const Parser *parser) {
    for (int i = parser->libxml->inputNr; i-- > 0;) {
        const xmlParserInput *input = parser->libxml->inputTab[i];
        if (input->filename)
            return (Place){arena_string(parser->arena, input->filename), (uint32_t)input->line,
                           (uint32_t)input->col};
    }
    return (Place){.file = parser->file.name};
}

/* libxml2 is never halted, which is unsafe in some callbacks: it reads on to the end, and expands nothing. */
void parser_do(void *libxml, void (*task)(void *), void *argument) {
    Parser *parser = parser_of(libxml);
    parser->failed = parser->failed || !context_try(parser->context, task, argument);
}

/* A callback's arguments and result. */
typedef struct {
    xmlParserCtxt *libxml;
    const xmlError *error;
    xmlEntity *entity;
    Reference reference;
    xmlParserInput *input;
} Call;

static void raise_libxml_error(void *argument) {
    const Call *call = argument;
    Parser *parser = parser_of(call->libxml);
    const char *message = call->error->message ? call->error->message : "malformed XML";
    if (call->error->code == XML_ERR_NO_MEMORY)
        context_out_of_memory(parser->context);
    if (call->error->code == XML_ERR_ENTITY_LOOP)
        message = "entities refer to themselves, or expand without measure";
    if (call->error->code == XML_ERR_INVALID_URI)
        message =
            arena_printf(parser->arena,
                         "the system identifier \"%s\" is no URI; escape its spaces and accents, as in %%20",
                         call->error->str1);
    raise_at(parser->context, parser_place(parser), "%.*s", (int)strcspn(message, "\n"), message);
}

/* An undeclared entity is a mere warning to libxml2, which then leaves out a part of the DTD or document. */
static void on_error(void *libxml, xmlError *error) {
    bool breaks_namespaces =
        error->domain == XML_FROM_NAMESPACE && error->level == XML_ERR_ERROR && error->code != XML_WAR_NS_URI;
    bool is_fatal = error->level == XML_ERR_FATAL && error->code != XML_ERR_INVALID_URI;
    bool drops_module =
        error->code == XML_ERR_INVALID_URI && error->str1 && parser_of(libxml)->kind == PARSE_DTD;
    if (is_fatal || drops_module || breaks_namespaces || error->code == XML_WAR_UNDECLARED_ENTITY)
        parser_do(libxml, raise_libxml_error, &(Call){.libxml = libxml, .error = error});
}

static void charge(Parser *parser, size_t size) {
    if (size + REFERENCE_COST > parser->allowance)
        raise_at(parser->context, parser_place(parser),
                 "entities expand to more than %d MB and %d times the file; refused as an entity bomb",
                 BASE_ALLOWANCE >> 20, GROWTH);
    parser->allowance -= size + REFERENCE_COST;
    context_spend(parser->context, 1);
}

static int read_more(void *state, char *buffer, int capacity) {
    Bytes *rest = state;
    size_t size = rest->size < (size_t)capacity ? rest->size : (size_t)capacity;
    if (size) {
        memcpy(buffer, rest->at, size);
        *rest = (Bytes){rest->at + size, rest->size - size};
    }
    return (int)size;
}

static xmlParserInput *input_of(xmlParserCtxt *libxml, Attachment file) {
    Parser *parser = parser_of(libxml);
    Bytes *rest = ALLOC(parser->arena, Bytes, 1);
    *rest = mend_legacy_comments(parser->arena, file.content);
    xmlParserInputBuffer *buffer =
        xmlParserInputBufferCreateIO(read_more, NULL, rest, XML_CHAR_ENCODING_NONE);
    xmlParserInput *input = buffer ? xmlNewIOInputStream(libxml, buffer, XML_CHAR_ENCODING_NONE) : NULL;
    if (!input)
        context_out_of_memory(parser->context);
    input->filename = (const char *)xmlCharStrdup(file.name);
    return input;
}

static void open_entity(void *argument) {
    Call *call = argument;
    Parser *parser = parser_of(call->libxml);
    Reference reference = call->reference;
    Attachment file = sources_follow(parser->sources, reference);
    if (!file.name && reference.catalog_only)
        raise_at(parser->context, parser_place(parser),
                 "the external entity \"%s\" is refused: a document may name only what the XML catalog has",
                 reference.system_id);
    if (!file.name)
        raise_at(parser->context, parser_place(parser),
                 "cannot load \"%s\": it is neither a local file nor in the XML catalog%s",
                 reference.system_id, catalog_advice(reference.public_id));
    charge(parser, file.content.size);
    call->input = input_of(call->libxml, file);
}

static xmlParserInput *load_entity(const char *uri, const char *public_id, xmlParserCtxt *libxml) {
    (void)public_id;
    if (!uri || strncmp(uri, ENTITY_SCHEME, strlen(ENTITY_SCHEME)) != 0)
        return NULL;
    Call call = {libxml,
                 .reference = parser_of(libxml)->entities.at[strtoul(uri + strlen(ENTITY_SCHEME), NULL, 10)]};
    parser_do(libxml, open_entity, &call);
    return call.input;
}

static void open_dtd(void *argument) {
    Call *call = argument;
    Parser *parser = parser_of(call->libxml);
    Attachment file =
        parser->kind == PARSE_DTD ? parser->file : sources_follow(parser->sources, call->reference);
    if (file.name)
        call->input = input_of(call->libxml, file);
    else
        context_warn(
            parser->context,
            "%s: read without its DTD \"%s\", which is neither a local file nor in the XML catalog%s",
            parser->file.name, call->reference.system_id, catalog_advice(call->reference.public_id));
}

static xmlParserInput *on_doctype(void *libxml, const xmlChar *public_id, const xmlChar *system_id) {
    Call call = {libxml, .reference = {(const char *)public_id, system_id ? (const char *)system_id : "",
                                       parser_of(libxml)->file.name, false}};
    parser_do(libxml, open_dtd, &call);
    return call.input;
}

/* libxml2 mangles paths with spaces or accents, so it gets a number in place of each. */
static void number_entity(void *argument) {
    const Call *call = argument;
    Parser *parser = parser_of(call->libxml);
    xmlEntity *entity = call->entity;
    const char *uri = arena_printf(parser->arena, "%s%u", ENTITY_SCHEME, parser->entities.size);
    PUSH(parser->arena, parser->entities,
         (Reference){(const char *)entity->ExternalID, (const char *)entity->SystemID,
                     parser_place(parser).file,
                     .catalog_only = parser->kind == PARSE_DOCUMENT && call->libxml->inSubset == 1});
    xmlFree((xmlChar *)entity->URI);
    entity->URI = xmlCharStrdup(uri);
    entity->_private = parser;
}

static void on_entity_declaration(void *state, const xmlChar *name, int type, const xmlChar *public_id,
                                  const xmlChar *system_id, xmlChar *content) {
    xmlParserCtxt *libxml = state;
    xmlSAX2EntityDecl(libxml, name, type, public_id, system_id, content);
    if (!system_id)
        return;
    xmlEntity *entity = type == XML_EXTERNAL_PARAMETER_ENTITY ? xmlGetParameterEntity(libxml->myDoc, name)
                                                              : xmlGetDocEntity(libxml->myDoc, name);
    if (entity && entity->SystemID && !entity->_private)
        parser_do(libxml, number_entity, &(Call){libxml, .entity = entity});
}

static void admit_entity(void *argument) {
    const Call *call = argument;
    Parser *parser = parser_of(call->libxml);
    if (call->entity->etype == XML_EXTERNAL_GENERAL_PARSED_ENTITY && parser->kind == PARSE_DOCUMENT &&
        !call->libxml->inSubset)
        raise_at(parser->context, parser_place(parser),
                 "the external entity &%s; is refused; expand it first, as with xmllint --noent",
                 call->entity->name);
    charge(parser, (size_t)call->entity->length);
}

/* After an error the answer is a harmless entity, since given none libxml2 would look for itself. */
static xmlEntity *on_entity(void *state, const xmlChar *name) {
    xmlParserCtxt *libxml = state;
    xmlEntity *entity = xmlGetDocEntity(libxml->myDoc, name);
    if (entity)
        parser_do(libxml, admit_entity, &(Call){libxml, .entity = entity});
    if (!parser_of(libxml)->failed)
        return entity;
    return libxml->inSubset && entity && !entity->orig ? entity
                                                       : xmlGetPredefinedEntity((const xmlChar *)"quot");
}

static xmlEntity *on_parameter_entity(void *libxml, const xmlChar *name) {
    xmlEntity *entity = xmlSAX2GetParameterEntity(libxml, name);
    if (entity)
        parser_do(libxml, admit_entity, &(Call){libxml, .entity = entity});
    return parser_of(libxml)->failed ? NULL : entity;
}

static void free_libxml(void *state) {
    xmlParserCtxt *libxml = state;
    xmlFreeDoc(libxml->myDoc);
    xmlFreeParserCtxt(libxml);
}

Parser *parser_new(Arena *arena, Sources *sources, Attachment file, ParseKind kind) {
    Parser *parser = ALLOC(arena, Parser, 1);
    xmlInitParser();
    *parser = (Parser){arena,
                       arena_context(arena),
                       sources,
                       file,
                       kind,
                       xmlNewParserCtxt(),
                       .allowance = BASE_ALLOWANCE + GROWTH * file.content.size};
    if (!parser->libxml)
        context_out_of_memory(parser->context);
    arena_defer(arena, free_libxml, parser->libxml);
    parser->libxml->_private = parser;
    /* Version 1 of SAX gives names as written. XML_PARSE_HUGE lifts the limit on depth, and with it libxml2's
     * guard against entity bombs, which a tree needs since it copies entities without asking for them. */
    int options = kind == PARSE_STYLESHEET ? XML_PARSE_DTDATTR | XML_PARSE_NOCDATA | XML_PARSE_BIG_LINES
                                           : XML_PARSE_SAX1 | XML_PARSE_HUGE;
    xmlCtxtUseOptions(parser->libxml, options | XML_PARSE_NOENT | XML_PARSE_DTDLOAD | XML_PARSE_NONET);
    xmlSAXHandler *sax = parser->libxml->sax;
    if (kind != PARSE_STYLESHEET)
        *sax = (xmlSAXHandler){.startDocument = xmlSAX2StartDocument,
                               .internalSubset = xmlSAX2InternalSubset,
                               .externalSubset = xmlSAX2ExternalSubset,
                               .initialized = 1};
    sax->resolveEntity = on_doctype;
    sax->entityDecl = on_entity_declaration;
    sax->getEntity = on_entity;
    sax->getParameterEntity = on_parameter_entity;
    return parser;
}

xmlDoc *parser_run(Parser *parser) {
    xmlParserCtxt *libxml = parser->libxml;
    Attachment top = {parser->file.name,
                      parser->kind == PARSE_DTD ? bytes_of(DTD_HOLDER) : parser->file.content};
    inputPush(libxml, input_of(libxml, top));
    xmlExternalEntityLoader loader = xmlGetExternalEntityLoader();
    xmlStructuredErrorFunc handler = xmlStructuredError;
    void *listener = xmlStructuredErrorContext;
    xmlSetExternalEntityLoader(load_entity);
    xmlSetStructuredErrorFunc(libxml, (xmlStructuredErrorFunc)on_error);
    xmlParseDocument(libxml);
    xmlSetStructuredErrorFunc(listener, handler);
    xmlSetExternalEntityLoader(loader);
    if (parser->failed)
        raise_again(parser->context);
    if (!libxml->myDoc || libxml->instate != XML_PARSER_EOF)
        raise_at(parser->context, parser_place(parser), "malformed XML");
    return libxml->myDoc;
}
