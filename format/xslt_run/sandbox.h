/* Calls into libxslt with its global hooks set: it reads only through a source set, writes no file, and
 * prints nothing. The arena owns what is collected. */
#ifndef FORMAT_XSLT_RUN_SANDBOX_H
#define FORMAT_XSLT_RUN_SANDBOX_H

#include "format/libxslt.h"
#include "format/source.h"

typedef struct {
    Arena *arena;
    Sources *sources;
    /* While this is set, the `_private` of each new node is the instruction that is running. */
    const xsltTransformContext *transform;

    Attachments loaded;
    const char *missing;    /* the first URI that led to no file, or NULL */
    char log[MESSAGE_SIZE]; /* the beginning of what libxslt would have printed */
    bool failed;            /* the context holds an error, which sandbox_call raises */
} Sandbox;

void sandbox_call(Sandbox *sandbox, void (*task)(void *), void *argument);

/* Parses a module or a document for libxslt, which is to free it. `dictionary` may be NULL. */
xmlDoc *sandbox_parse(Sandbox *sandbox, Attachment file, xmlDict *dictionary);

/* The first error in the log, on one line, and its place as far as libxslt gave one. */
const char *sandbox_complaint(const Sandbox *sandbox, Place *place);

/* The place of a node of a module. */
Place module_place(Arena *arena, const xmlNode *node);

#endif
