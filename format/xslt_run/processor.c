#include "format/xslt_run/processor.h"

#include "format/libxslt.h"
#include "format/xml/dom.h"
#include "format/xml/write.h"
#include "format/xslt_run/module.h"
#include "format/xslt_run/sandbox.h"

/* libxslt recurses on the depth of a document. */
enum { MAX_DEPTH = 2000, MAX_INPUT_NODES = 200000000 };

/* The units of work that a run costs at least, and for each instruction; a byte parsed and a step of XPath
 * cost one. */
enum { RUN_COST = 600, STEP_COST = 12 };

struct Processor {
    Sources *sources;
    Attachments modules;
    xsltStylesheet *compiled;
    const char **parameters; /* names and values in turn, then NULL */
};

static void free_stylesheet(void *compiled) {
    xsltFreeStylesheet(compiled);
}

typedef struct {
    Sandbox sandbox;
    Attachment file;
    xsltStylesheet *compiled;
} Compilation;

static void compile(void *argument) {
    Compilation *compilation = argument;
    xmlDoc *document = sandbox_parse(&compilation->sandbox, compilation->file, NULL);
    compilation->compiled = xsltParseStylesheetDoc(document);
    if (compilation->compiled)
        arena_defer(compilation->sandbox.arena, free_stylesheet, compilation->compiled);
    else
        xmlFreeDoc(document);
}

const Processor *processor_new(Arena *arena, Sources *sources, Attachment file,
                               const XsltParameter *parameters, uint32_t parameter_count) {
    Compilation compilation = {{.arena = arena, .sources = sources}, file, NULL};
    sandbox_call(&compilation.sandbox, compile, &compilation);
    if (!compilation.compiled || compilation.compiled->errors) {
        Place place = {.file = file.name};
        const char *cause = sandbox_complaint(&compilation.sandbox, &place);
        raise_at(arena_context(arena), place, "%s", cause);
    }
    Processor *processor = ALLOC(arena, Processor, 1);
    *processor = (Processor){sources, compilation.sandbox.loaded, compilation.compiled,
                             ALLOC(arena, const char *, 2 * (size_t)parameter_count + 1)};
    for (size_t i = 0; i < parameter_count; i++) {
        processor->parameters[2 * i] = parameters[i].name;
        processor->parameters[2 * i + 1] = parameters[i].value;
    }
    return processor;
}

Attachments processor_modules(const Processor *processor) {
    return processor->modules;
}

bool processor_has_parameter(const Processor *processor, const char *name) {
    const char *colon = strchr(name, ':');
    for (xsltStylesheet *sheet = processor->compiled; sheet; sheet = xsltNextImport(sheet))
        for (const xsltStackElem *variable = sheet->variables; variable; variable = variable->next)
            if (xmlStrEqual(variable->name, (const xmlChar *)(colon ? colon + 1 : name)) && variable->comp &&
                variable->comp->type == XSLT_FUNC_PARAM)
                return true;
    return false;
}

const char *processor_output_method(const Processor *processor) {
    xsltStylesheet *sheet = processor->compiled;
    while (sheet && !sheet->method)
        sheet = xsltNextImport(sheet);
    return sheet ? (const char *)sheet->method : NULL;
}

typedef struct {
    Sandbox sandbox;
    const Processor *processor;
    Job job;
    Transformed result;
} Transformation;

static void fail(Transformation *run, RunEnd end, const char *remark) {
    run->result.end = end;
    run->result.remark = remark;
}

/* NULL where the text is no document. The text has no DOCTYPE, so it can name no other file. */
static xmlDoc *parse_text(Arena *arena, const Text *text, const char *path) {
    xmlDoc *document =
        text->size > INT32_MAX
            ? NULL
            : xmlReadMemory(text_string(text), (int)text->size, path ? uri_of_path(arena, path) : NULL,
                            "UTF-8",
                            XML_PARSE_HUGE | XML_PARSE_NONET | XML_PARSE_NOERROR | XML_PARSE_NOWARNING);
    dom_own(arena, document);
    context_spend(arena_context(arena), text->size);
    return document;
}

static void register_ids(Arena *arena, const Dtd *doctype, xmlNode *element) {
    const DtdElement *declared =
        dtd_element(doctype, symbol_named(doctype->context, dom_name(arena, element->ns, element->name), 2));
    for (uint32_t i = 0; declared && i < declared->attributes.size; i++) {
        const DtdAttribute *attribute = &declared->attributes.at[i];
        xmlAttr *id =
            attribute->kind != VALUE_ID
                ? NULL
                : xmlHasNsProp(element, (const xmlChar *)symbol_string(doctype->context, attribute->symbol),
                               NULL);
        if (id && id->children && id->children->content && !xmlGetID(element->doc, id->children->content))
            xmlAddID(NULL, element->doc, id->children->content, id);
    }
}

static xmlDoc *open_input(Transformation *run) {
    Arena *arena = run->sandbox.arena;
    Text text = {.arena = arena};
    bool written = tree_size(arena_context(arena), run->job.input) <= MAX_INPUT_NODES &&
                   xml_write(&text, run->job.input, XML_EXACT);
    xmlDoc *document = written ? parse_text(arena, &text, run->job.path) : NULL;
    if (!document) {
        fail(run, RUN_FAILED, "its input is no XML document");
        return NULL;
    }
    uint32_t depth = 0;
    for (xmlNode *node = document->children; node && depth <= MAX_DEPTH; node = dom_next(node, &depth))
        if (run->job.doctype && node->type == XML_ELEMENT_NODE)
            register_ids(arena, run->job.doctype, node);
    if (depth <= MAX_DEPTH)
        return document;
    fail(run, RUN_FAILED,
         arena_printf(arena, "its input is more than %d elements deep, too deep for libxslt", MAX_DEPTH));
    return NULL;
}

static bool has_unescaped_text(const xmlDoc *document) {
    uint32_t depth = 0;
    for (xmlNode *node = document->children; node; node = dom_next(node, &depth))
        if (node->type == XML_TEXT_NODE && xmlStrEqual(node->name, (const xmlChar *)"textnoenc"))
            return true;
    return false;
}

static void free_buffer(void *buffer) {
    xmlBufferFree(buffer);
}

/* With disable-output-escaping, the output is what a parser makes of the result once it is written. */
static void take_written_output(Transformation *run, xmlDoc *result) {
    Arena *arena = run->sandbox.arena;
    Text text = {.arena = arena};
    xmlBuffer *buffer = xmlBufferCreate();
    arena_defer(arena, free_buffer, buffer);
    for (xmlNode *node = result->children; buffer && node; node = node->next)
        if (node->type != XML_DTD_NODE)
            xmlNodeDump(buffer, NULL, node, 0, 0);
    text_printf(&text, "<list>%s</list>", buffer ? (const char *)xmlBufferContent(buffer) : "<");
    const xmlDoc *written = parse_text(arena, &text, NULL);
    if (written)
        run->result.output = dom_list(arena_context(arena), written->children->children, run->job.view);
    else
        fail(run, RUN_DOUBTFUL,
             "with disable-output-escaping the output is not well-formed on its own, so that text is taken "
             "as escaped");
}

static void take_output(Transformation *run, xmlDoc *result) {
    Arena *arena = run->sandbox.arena;
    run->result.document = result;
    run->result.output = dom_list(arena_context(arena), result->children, run->job.view);
    if (has_unescaped_text(result))
        take_written_output(run, result);
    if (run->sandbox.missing)
        fail(run, RUN_DOUBTFUL,
             arena_printf(arena, "cannot load \"%s\": it is neither a local file nor in the XML catalog",
                          run->sandbox.missing));
}

/* libxslt does not always notice that an expression was cut short, and then writes what no real run does. */
static bool took_too_long(const xsltTransformContext *transform) {
    return transform->opLimit &&
           (transform->opCount >= transform->opLimit || transform->xpathCtxt->opCount >= transform->opLimit);
}

static void explain_failure(Transformation *run, const xsltTransformContext *transform) {
    Place place = {0};
    const char *cause = sandbox_complaint(&run->sandbox, &place);
    if (took_too_long(transform))
        fail(run, RUN_FAILED, "it takes too many steps");
    else if (transform->state == XSLT_STATE_STOPPED && !place.file)
        fail(run, RUN_TERMINATED, NULL);
    else
        fail(run, RUN_FAILED, cause);
    run->result.place = place;
}

static void free_transform(void *transform) {
    xsltFreeTransformContext(transform);
}

static void transform_input(void *argument) {
    Transformation *run = argument;
    Arena *arena = run->sandbox.arena;
    xmlDoc *input = open_input(run);
    if (!input)
        return;
    run->sandbox.log[0] = '\0';
    xsltTransformContext *transform = xsltNewTransformContext(run->processor->compiled, input);
    if (!transform)
        context_out_of_memory(arena_context(arena));
    arena_defer(arena, free_transform, transform);
    transform->opLimit = run->job.max_steps;
    transform->xpathCtxt->opLimit = run->job.max_steps;
    run->sandbox.transform = transform;
    xmlDoc *result =
        xsltQuoteUserParams(transform, run->processor->parameters)
            ? NULL
            : xsltApplyStylesheetUser(run->processor->compiled, input, NULL, NULL, NULL, transform);
    run->sandbox.transform = NULL;
    dom_own(arena, result);
    if (run->sandbox.failed)
        return;
    if (result && transform->state == XSLT_STATE_OK && !took_too_long(transform))
        take_output(run, result);
    else
        explain_failure(run, transform);
    uint64_t cost = RUN_COST + STEP_COST * transform->opCount + transform->xpathCtxt->opCount;
    for (uint32_t i = 0; i < run->sandbox.loaded.size; i++)
        cost += run->sandbox.loaded.at[i].content.size;
    context_spend(arena_context(arena), cost);
}

Transformed processor_run(Arena *arena, const Processor *processor, Job job) {
    Transformation run = {{.arena = arena, .sources = processor->sources}, processor, job, {.output = NONE}};
    sandbox_call(&run.sandbox, transform_input, &run);
    run.result.messages = arena_string(arena, run.sandbox.log);
    return run.result;
}
