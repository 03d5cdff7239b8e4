/* Runs a stylesheet with libxslt and EXSLT, which get no network and write no files. The arena owns the
 * compiled stylesheet or the result, and the context the trees. */
#ifndef FORMAT_XSLT_RUN_PROCESSOR_H
#define FORMAT_XSLT_RUN_PROCESSOR_H

#include "format/xml/document.h"
#include "format/xslt/xslt.h"

typedef struct Processor Processor;

/* Compiles a stylesheet, and borrows the parameters. One that libxslt refuses raises ERROR_INPUT. */
const Processor *processor_new(Arena *arena, Sources *sources, Attachment file,
                               const XsltParameter *parameters, uint32_t parameter_count);

/* The main file, and then those that it imports and includes. */
Attachments processor_modules(const Processor *processor);

bool processor_has_parameter(const Processor *processor, const char *name);

/* The method that xsl:output names, or NULL. */
const char *processor_output_method(const Processor *processor);

typedef struct {
    Tree input;
    const char *path;   /* against which the input's relative references resolve, or NULL */
    const Dtd *doctype; /* tells `id()` which attributes are IDs, or NULL */
    View view;          /* of the output */
    uint32_t max_steps; /* of libxslt, or 0 for no limit */
} Job;

typedef enum {
    RUN_COMPLETE,
    RUN_DOUBTFUL,   /* another environment or serialiser may give another output; `remark` says why */
    RUN_TERMINATED, /* by xsl:message; there is no output */
    RUN_FAILED,     /* there is no output, and `remark` says why */
} RunEnd;

typedef struct {
    RunEnd end;
    Tree output; /* or NONE */
    const char *remark;
    Place place;          /* of a failure; all zero where not known */
    const char *messages; /* what xsl:message and libxslt's warnings said */
    /* The result tree, or NULL. The `_private` of a node is the instruction that wrote it, or NULL. */
    const xmlDoc *document;
} Transformed;

/* As xsltproc would on the input written as XML, with no DOCTYPE. */
Transformed processor_run(Arena *arena, const Processor *processor, Job job);

#endif
