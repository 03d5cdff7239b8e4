#include "format/xml/document.h"

#include "format/xml/builder.h"
#include "format/xml/declarations.h"

/* A callback's arguments. */
typedef struct {
    Builder *builder;
    const char *name;
    const char *const *attributes;
    Bytes characters;
} Event;

static void handle(void *libxml, void (*task)(void *), Event event) {
    event.builder = parser_of(libxml)->client;
    if (!parser_of(libxml)->libxml->inSubset)
        parser_do(libxml, task, &event);
}

static void open_element(void *argument) {
    const Event *event = argument;
    builder_open(event->builder, event->name, event->attributes);
}

static void on_start(void *libxml, const xmlChar *name, const xmlChar **attributes) {
    handle(libxml, open_element,
           (Event){.name = (const char *)name, .attributes = (const char *const *)attributes});
}

static void close_element(void *argument) {
    builder_close(((const Event *)argument)->builder);
}

static void on_end(void *libxml, const xmlChar *name) {
    handle(libxml, close_element, (Event){.name = (const char *)name});
}

static void add_text(void *argument) {
    const Event *event = argument;
    builder_text(event->builder, event->characters);
}

static void on_text(void *libxml, const xmlChar *characters, int size) {
    handle(libxml, add_text, (Event){.characters = {(const char *)characters, (size_t)size}});
}

static void add_comment(void *argument) {
    const Event *event = argument;
    builder_comment(event->builder, event->characters.at);
}

static void on_comment(void *libxml, const xmlChar *comment) {
    handle(libxml, add_comment, (Event){.characters = bytes_of((const char *)comment)});
}

static void add_instruction(void *argument) {
    const Event *event = argument;
    builder_instruction(event->builder, event->name, event->characters.at);
}

static void on_instruction(void *libxml, const xmlChar *target, const xmlChar *data) {
    handle(libxml, add_instruction,
           (Event){.name = (const char *)target, .characters = bytes_of(data ? (const char *)data : "")});
}

Document document_read(Arena *arena, Sources *sources, Attachment file, View view) {
    Arena *scratch = arena_new(arena);
    Parser *parser = parser_new(scratch, sources, file, PARSE_DOCUMENT);
    const Dtd *doctype = declarations_listen(arena, parser);
    parser->client = builder_new(scratch, view, doctype);
    xmlSAXHandler *sax = parser->libxml->sax;
    sax->startElement = on_start;
    sax->endElement = on_end;
    sax->characters = sax->ignorableWhitespace = sax->cdataBlock = on_text;
    sax->comment = on_comment;
    sax->processingInstruction = on_instruction;
    parser_run(parser);
    Document document = {builder_finish(parser->client), doctype->elements.size ? doctype : NULL};
    arena_free(scratch);
    return document;
}
