/* One run of libxml2's parser. It reads only through a source set, meters the expansion of entities, and
 * turns the first error into one of ours. The arena owns the parser and the document. */
#ifndef FORMAT_XML_PARSER_H
#define FORMAT_XML_PARSER_H

#include "format/libxml.h"
#include "format/source.h"

typedef enum {
    PARSE_DTD,
    PARSE_DOCUMENT,   /* data: of other files it may name only its DTD, and what the catalog has */
    PARSE_STYLESHEET, /* a program, which may name any local file */
} ParseKind;

typedef struct DtdBuilder DtdBuilder;

typedef struct {
    Arena *arena;
    Context *context;
    Sources *sources;
    Attachment file;
    ParseKind kind;
    xmlParserCtxt *libxml;

    /* For the callbacks that the caller puts in libxml->sax. */
    DtdBuilder *declarations;
    void *client;

    VEC(Reference) entities; /* the external ones; libxml2 knows each by its position here */
    size_t allowance;        /* what entities may still expand to */
    bool failed;             /* the context holds the error */
} Parser;

/* A stylesheet gets libxml2's own tree. The other kinds get no callback for content or declarations. */
Parser *parser_new(Arena *arena, Sources *sources, Attachment file, ParseKind kind);

/* Raises the first error. */
xmlDoc *parser_run(Parser *parser);

/* From the first argument of a callback. */
static inline Parser *parser_of(void *libxml) {
    return ((xmlParserCtxt *)libxml)->_private;
}

/* Does a callback's work, which may raise an error. After one, it does nothing. */
void parser_do(void *libxml, void (*task)(void *), void *argument);

Place parser_place(const Parser *parser);

#endif
