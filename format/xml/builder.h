/* Builds the tree of a document from its nodes in document order. The arena owns the work, and the context
 * the tree. */
#ifndef FORMAT_XML_BUILDER_H
#define FORMAT_XML_BUILDER_H

#include "format/xml/document.h"

/* A node that waits for what follows it. */
typedef struct {
    Symbol symbol;
    Tree content;
} PendingNode;

typedef struct {
    Symbol symbol;
    uint32_t first;           /* its first pending node */
    bool preserves, is_mixed; /* by xml:space; by the DTD, or since it holds text that is not blank */
    const DtdElement *declared;
} OpenElement;

typedef struct {
    Arena *arena;
    Context *context;
    View view;
    const Dtd *doctype;
    Tree nil;
    Symbol text_symbol;
    VEC(PendingNode) pending;
    VEC(OpenElement) open; /* the document itself, then the elements */
    Text text;             /* `=` and the characters since the last node */
} Builder;

/* `doctype` may be NULL. */
Builder *builder_new(Arena *arena, View view, const Dtd *doctype);

/* `attributes` has names and values in turn, in any order, and ends with NULL. It may be NULL itself. */
void builder_open(Builder *builder, const char *name, const char *const *attributes);
void builder_close(Builder *builder);
void builder_text(Builder *builder, Bytes characters);
void builder_comment(Builder *builder, const char *comment);
void builder_instruction(Builder *builder, const char *target, const char *data);
Tree builder_finish(Builder *builder);

#endif
