/* From the names on a command line to a statement. The arena owns the problem. Bad input raises ERROR_INPUT.
 */
#ifndef FORMAT_LOAD_H
#define FORMAT_LOAD_H

#include "format/request.h"
#include "format/source.h"
#include "format/stage.h"
#include "format/xml/document.h"
#include "format/xslt_run/processor.h"

/* What --from or --to named. All zero, but for `tree`, where it was absent. */
typedef struct {
    const char *name;
    bool is_xml;           /* a DTD or an XML document */
    Tree tree;             /* where it is one tree; else NONE */
    const Dtd *dtd;        /* where it is a DTD; else NULL */
    Symbol root;           /* with `dtd` */
    const char *source;    /* the name of its file */
    const Dtd *doctype;    /* what an XML document declares, or NULL */
    const Automaton *type; /* where it is a grammar or an automaton; else NULL */
} Operand;

typedef struct {
    const char *name;
    Attachment file;
    const StageSyntax *syntax;    /* NULL for XSLT */
    const Processor *processor;   /* for XSLT: as libxslt runs it; else NULL */
    const Stylesheet *stylesheet; /* NULL for all else, and where the model cannot read it */
    const char *why_no_model;     /* in that case */

    /* Set by problem_translate. */
    Span alphabet;                         /* the symbols that can reach it */
    uint32_t first_machine, machine_count; /* its part of the statement's stages; at least one */
    XsltModel model;                       /* for XSLT */
} Stage;

typedef struct {
    Arena *arena;
    Sources *sources;
    Request request;
    Operand from, to;
    VEC(Stage) stages;
    bool has_xslt;
    VEC(const char *) notes; /* sentences that belong with any verdict, such as what is outside the claim */

    /* Set by problem_translate. Without --from, `from` is every tree over the symbols that the stages and
     * --to name. Without --to, `to` is NULL. */
    Statement statement;
    Span output_alphabet;
} Problem;

/* Reads and checks every input. That is enough to run a stylesheet, and builds no automaton of a tree. */
Problem *problem_read(Arena *arena, Sources *sources, const Request *request);

/* Builds the statement. A stylesheet that cannot be modelled for this claim raises ERROR_LIMIT. */
void problem_translate(Problem *problem);

/* In place of problem_translate where `from.tree` is only to be run: it leaves the statement's `from` NULL,
 * which saves time and memory on a large document. */
void problem_translate_stages(Problem *problem);

/* How the first stage sees a document. */
View problem_input_view(const Problem *problem);

/* The statement's two types, built anew. In a DTD, "any string" ranges over the set `strings`. */
const Automaton *problem_input_type(Arena *arena, const Problem *problem, Span strings);
const Automaton *problem_output_type(Arena *arena, const Problem *problem, Span strings);

#endif
