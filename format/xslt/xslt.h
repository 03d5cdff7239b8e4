/* An XSLT 1.0 stylesheet as one approximate machine, which has every output that libxslt can give, and
 * perhaps more. Like any stage it is read in two phases. The arena owns the results. */
#ifndef FORMAT_XSLT_XSLT_H
#define FORMAT_XSLT_XSLT_H

#include "core/automaton.h"
#include "core/machine.h"
#include "format/libxml.h"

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

/* The leaf that the machine writes where it cannot bound the output. No type holds it, which is enough only
 * to keep a proof from saying that all outputs are in a type. */
#define XSLT_UNBOUNDED "%unbounded"

/* A place where the machine may have more outputs than the stylesheet. */
typedef struct {
    Place place;
    const char *what;   /* the instruction, such as `<xsl:if test="$n > 3">` */
    const char *within; /* the element or `@attribute` that the stylesheet writes around it, or "" */
    bool unbounded;     /* the machine writes XSLT_UNBOUNDED there */
} Approximation;

typedef struct {
    const Machine *machine;
    VEC(Approximation) approximations; /* those that an input can reach, unbounded ones first */
} XsltModel;

/* `alphabet` is the set of symbols that can reach the stage, the fresh strings among them. `type` is the
 * claim's input type for a first stage, and NULL for a later one. Inputs and outputs are lists of nodes as
 * XSLT sees them, with %text, %comment and %pi.
 *
 * An input must be normal: no attribute twice, and no text empty or next to other text. An output need not
 * be. It stands for each tree that it can become when its text is joined, and one attribute of each name is
 * kept.
 *
 * A stylesheet that is too large raises ERROR_LIMIT, and one that reaches an undeclared variable or template
 * ERROR_INPUT. */
XsltModel stylesheet_translate(Arena *arena, const Stylesheet *sheet, Span alphabet, const Automaton *type);

#endif
