#include "format/load_xslt.h"

#include "format/libxml.h"
#include "format/xml/dom.h"
#include "format/xml/reread.h"
#include "format/xslt/repeats.h"
#include "format/xslt_run/module.h"

typedef VEC(XsltParameter) Parameters;

/* Of a repeated parameter the last counts. */
static Parameters read_parameters(const Problem *problem) {
    Parameters parameters = {0};
    for (uint32_t i = 0; i < problem->request.parameters.size; i++) {
        const char *argument = problem->request.parameters.at[i], *equals = strchr(argument, '=');
        const char *name = equals ? arena_copy(problem->arena, argument, (size_t)(equals - argument)) : "";
        if (xmlValidateQName((const xmlChar *)name, 0) != 0)
            raise_error(arena_context(problem->arena), ERROR_INPUT, "--param takes NAME=VALUE, not '%s'",
                        argument);
        if (!xmlCheckUTF8((const xmlChar *)equals) || !string_is_legal(equals))
            raise_error(arena_context(problem->arena), ERROR_INPUT,
                        "the value of --param %s is not UTF-8 text that XML can hold", name);
        uint32_t at = 0;
        while (at < parameters.size && strcmp(parameters.at[at].name, name) != 0)
            at++;
        if (at == parameters.size)
            PUSH(problem->arena, parameters, (XsltParameter){.name = name});
        parameters.at[at].value = equals + 1;
    }
    return parameters;
}

void check_parameters(const Problem *problem) {
    Context *context = arena_context(problem->arena);
    if (problem->request.parameters.size && !problem->has_xslt)
        raise_error(context, ERROR_INPUT, "--param sets a parameter of a stylesheet, and no stage is one");
    Parameters parameters = read_parameters(problem);
    for (uint32_t i = 0; i < parameters.size; i++) {
        bool declared = false;
        for (uint32_t j = 0; j < problem->stages.size; j++) {
            const Processor *processor = problem->stages.at[j].processor;
            declared = declared || (processor && processor_has_parameter(processor, parameters.at[i].name));
        }
        if (!declared)
            context_warn(context, "no stylesheet has a top-level parameter named %s", parameters.at[i].name);
    }
}

static xmlDoc *open_module(void *state, const xmlNode *from, const char *href) {
    (void)href;
    Problem *problem = state;
    return dom_read(problem->arena, problem->sources,
                    module_named(problem->arena, problem->sources, from, (const char *)from->doc->URL));
}

typedef struct {
    Problem *problem;
    Stage *stage;
    XsltOptions options;
} Parsing;

static void parse_stylesheet(void *argument) {
    Parsing *parsing = argument;
    Arena *arena = parsing->problem->arena;
    parsing->stage->stylesheet = stylesheet_parse(
        arena, dom_read(arena, parsing->problem->sources, parsing->stage->file), &parsing->options);
}

/* libxslt forgives some errors that the model does not. Such a stylesheet can still be run, and refuted. */
static void read_for_model(Parsing parsing) {
    Context *context = arena_context(parsing.problem->arena);
    if (context_try(context, parse_stylesheet, &parsing))
        return;
    if (context->error.kind != ERROR_INPUT)
        raise_again(context);
    parsing.stage->why_no_model = arena_string(parsing.problem->arena, context->error.message);
}

void load_stylesheet(Problem *problem, Stage *stage) {
    Arena *arena = problem->arena;
    Parameters parameters = read_parameters(problem);
    stage->processor = processor_new(arena, problem->sources, stage->file, parameters.at, parameters.size);
    read_for_model((Parsing){problem, stage, {open_module, problem, parameters.at, parameters.size}});
    const char *method = processor_output_method(stage->processor);
    if (method && strcmp(method, "xml") != 0)
        PUSH(arena, problem->notes,
             arena_printf(
                 arena,
                 "%s asks for the output method %s; the claim is about its result tree written as XML.",
                 stage->name, method));
}

static bool must_fit_dtd(const Problem *problem) {
    return problem->to.dtd && problem->request.claim.kind == CLAIM_TYPECHECK;
}

View stage_output_view(const Problem *problem, const Stage *stage) {
    if (stage != &LAST(problem->stages))
        return stage[1].processor ? VIEW_XSLT : VIEW_PLAIN;
    return must_fit_dtd(problem) || !problem->to.name ? VIEW_XSLT : VIEW_PLAIN;
}

/* XSLT_UNBOUNDED stands for any output only to a DTD that refuses it. */
static void require_bounds(const Problem *problem, const Stage *stage) {
    const Approximation *first = stage->model.approximations.at;
    if (first && first->unbounded && !(stage == &LAST(problem->stages) && must_fit_dtd(problem)))
        raise_error(arena_context(problem->arena), ERROR_LIMIT, "%s:%u: %s cannot be bounded",
                    first->place.file, first->place.line, first->what);
}

void translate_stylesheet(Problem *problem, Stage *stage, const Automaton *type, Machines *machines) {
    Arena *arena = problem->arena;
    Ids alphabet = {0};
    ids_append(arena, &alphabet, stage->alphabet);
    ids_append(arena, &alphabet, strings_all(arena));
    ids_make_set(&alphabet);
    stage->alphabet = ids_span(alphabet);
    if (!stage->stylesheet)
        raise_error(arena_context(arena), ERROR_LIMIT, "%s, so the stylesheet has no model",
                    stage->why_no_model);
    bool is_parsed = type && problem->from.is_xml; /* the model reads only what a parser can give */
    stage->model = stylesheet_translate(arena, stage->stylesheet, stage->alphabet, is_parsed ? type : NULL);
    require_bounds(problem, stage);
    if (!is_parsed)
        PUSH(arena, *machines,
             reread_machine(arena, stage->alphabet, VIEW_XSLT,
                            harmless_repeats(arena, stage->model.machine, stage->alphabet)));
    PUSH(arena, *machines, stage->model.machine);
    if (stage_output_view(problem, stage) == VIEW_PLAIN)
        PUSH(arena, *machines,
             reread_machine(arena, machine_output_alphabet(arena, stage->model.machine, ids_span(alphabet)),
                            VIEW_PLAIN, EMPTY_SPAN));
}
