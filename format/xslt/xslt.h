/* An XSLT 1.0 stylesheet as one approximate machine, which has every output that libxslt can give, and
 * perhaps more. Like any stage it is read in two phases. The arena owns the results. */
#ifndef FORMAT_XSLT_XSLT_H
#define FORMAT_XSLT_XSLT_H

#include "core/automaton.h"
#include "core/machine.h"
#include <libxml/tree.h>

typedef struct Stylesheet Stylesheet;

/* Gives a top-level parameter a string in place of its default. */
typedef struct {
    const char *name, *value;
} XsltParameter;

typedef struct {
    /* Parses the module that `href` names at the xsl:import or xsl:include `from`, or raises an error. The
     * document has its entities expanded, its file as its URL, and lives as long as the arena. */
    xmlDoc *(*open)(void *state, const xmlNode *from, const char *href);
    void *state;
    const XsltParameter *parameters;
    uint32_t parameter_count;
} XsltOptions;

/* Parses and checks a stylesheet with all that it imports, and interns every string that it names. The
 * documents are only read. */
const Stylesheet *stylesheet_parse(Arena *arena, xmlDoc *document, const XsltOptions *options);

/* The method that xsl:output names, or NULL. */
const char *stylesheet_output_method(const Stylesheet *sheet);

/* A place where the machine may have more outputs than the stylesheet. */
typedef struct {
    Place place;
    const char *what; /* a phrase such as "the test `$n > 3`" */
    bool unbounded;   /* the machine may write anything there */
} Approximation;

typedef struct {
    const Machine *machine;
    VEC(Approximation) approximations; /* those that an input can reach, unbounded ones first */
} XsltModel;

/* `alphabet` is the set of symbols that can reach the stage, the fresh strings among them. `type` is the
 * claim's input type for a first stage, and NULL for a later one. Inputs and outputs are lists of nodes as
 * XSLT sees them, with %text, %comment and %pi. A stylesheet that is too large raises ERROR_LIMIT. */
XsltModel stylesheet_translate(Arena *arena, const Stylesheet *sheet, Span alphabet, const Automaton *type);

#endif
