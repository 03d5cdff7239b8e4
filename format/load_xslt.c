#include "format/load_xslt.h"

#include "format/xml/dom.h"
#include "format/xml/reread.h"
#include "format/xslt_run/module.h"
#include <libxml/parser.h>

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

void load_stylesheet(Problem *problem, Stage *stage) {
    Arena *arena = problem->arena;
    Parameters parameters = read_parameters(problem);
    stage->processor = processor_new(arena, problem->sources, stage->file, parameters.at, parameters.size);
    XsltOptions *options = ALLOC(arena, XsltOptions, 1);
    *options = (XsltOptions){open_module, problem, parameters.at, parameters.size};
    const char *method = processor_output_method(stage->processor);
    if (method && strcmp(method, "xml") != 0)
        PUSH(arena, problem->notes,
             arena_printf(
                 arena,
                 "%s asks for the output method %s; the claim is about its result tree written as XML.",
                 stage->name, method));
}

View stage_output_view(const Problem *problem, const Stage *stage) {
    if (stage != &LAST(problem->stages))
        return stage[1].processor ? VIEW_XSLT : VIEW_PLAIN;
    bool must_fit_dtd = problem->to.dtd && problem->request.claim.kind == CLAIM_TYPECHECK;
    return must_fit_dtd || !problem->to.name ? VIEW_XSLT : VIEW_PLAIN;
}

void translate_stylesheet(Problem *problem, Stage *stage, const Automaton *type, Machines *machines) {
    Arena *arena = problem->arena;
    Ids alphabet = {0};
    ids_append(arena, &alphabet, stage->alphabet);
    ids_append(arena, &alphabet, strings_all(arena));
    ids_make_set(&alphabet);
    stage->alphabet = ids_span(alphabet);
    /* The model reads only what a parser can give. */
    if (!type || !problem->from.is_xml) {
        PUSH(arena, *machines, reread_machine(arena, stage->alphabet, VIEW_XSLT));
        type = NULL;
    }
    if (!stage->stylesheet)
        raise_error(arena_context(arena), ERROR_LIMIT, "%s has no model", stage->name);
    PUSH(arena, *machines, stage->model.machine);
    if (stage_output_view(problem, stage) == VIEW_PLAIN)
        PUSH(arena, *machines,
             reread_machine(arena, machine_output_alphabet(arena, stage->model.machine, ids_span(alphabet)),
                            VIEW_PLAIN));
}
