#include "prover/xslt/run.h"
#include "format/load.h"
#include "prover/cli/options.h"
#include "prover/cli/trees.h"
#include "prover/commands/all.h"
#include "prover/enumerate/outputs.h"

enum { DEFAULT_LIMIT = 1000, DEFAULT_MEGABYTES = 256 };

static const Option OPTION_ALL = {.name = "--all",
                                  .help = "Print each distinct output, on a line of its own."};
static const Option OPTION_LIMIT = {
    .name = "--limit", .value = "N", .help = "With --all, stop after N outputs. The default is 1000."};

typedef struct {
    Invocation *invocation;
    Problem *problem;
    XmlLayout layout;
    uint32_t count, limit;
    uint64_t bytes;
    bool complete; /* unless the limit was reached, no output is left out */
} Printer;

static void print_output(Printer *printer, Tree output) {
    Invocation *invocation = printer->invocation;
    if (printer->bytes >> 20 >= DEFAULT_MEGABYTES && !option_given(invocation, &OPTION_LIMIT))
        raise_error(invocation->context, ERROR_LIMIT,
                    "the first %u outputs take over %d MB; give --limit to go on", printer->count,
                    DEFAULT_MEGABYTES);
    Arena *scratch = arena_new(invocation->arena);
    bool xml = printer->problem->from.is_xml;
    TreeText written = tree_in_full(scratch, output, xml, printer->layout);
    if (xml && !written.is_xml)
        context_warn(invocation->context,
                     "an output encodes no XML, or too much of it, so it is written as a tree");
    if (invocation->json) {
        json_bytes(invocation->json, NULL, written.text);
    } else {
        output_data(invocation->out, written.text);
        output_data(invocation->out, bytes_of("\n"));
    }
    arena_free(scratch);
    printer->count++;
    printer->bytes += written.text.size;
}

/* One output on one input needs no type at all. */
static void print_first(Printer *printer) {
    Problem *problem = printer->problem;
    problem_translate_stages(problem);
    printer->invocation->context->activity = "running the stages";
    Tree output = output_on(problem->arena, problem->statement.stages, problem->from.tree, EMPTY_SPAN,
                            tree_node_limit(printer->invocation->context));
    if (output != NONE)
        print_output(printer, output);
}

static void print_enumerated(Printer *printer) {
    Problem *problem = printer->problem;
    problem_translate(problem);
    printer->invocation->context->activity = "listing the outputs";
    Enumeration *enumeration =
        enumeration_new(problem->arena, problem->statement.stages, problem->statement.from,
                        tree_node_limit(printer->invocation->context));
    for (Tree output; printer->count < printer->limit && (output = enumeration_next(enumeration)) != NONE;)
        print_output(printer, output);
}

static void print_transformed(Printer *printer) {
    Problem *problem = printer->problem;
    Ids outputs = xslt_outputs(problem->arena, problem, printer->limit,
                               tree_node_limit(printer->invocation->context), &printer->complete);
    for (uint32_t i = 0; i < outputs.size; i++)
        print_output(printer, outputs.at[i]);
}

static void print_outputs(Printer *printer) {
    if (printer->problem->has_xslt)
        print_transformed(printer);
    else if (printer->limit == 1 && printer->problem->from.tree != NONE)
        print_first(printer);
    else
        print_enumerated(printer);
}

static ExitCode run(Invocation *invocation) {
    option_required(invocation, &OPTION_FROM);
    bool all = option_given(invocation, &OPTION_ALL);
    uint32_t limit = (uint32_t)option_number(invocation, &OPTION_LIMIT, DEFAULT_LIMIT, INT32_MAX);
    if (!limit)
        raise_usage(invocation, "--limit takes a number above 0");
    Request request = request_from_options(invocation, 0);
    Printer printer = {.invocation = invocation,
                       .problem = problem_read(invocation->arena, sources_open(invocation->arena), &request),
                       .layout = all ? XML_ONE_LINE : XML_EXACT,
                       .limit = all ? limit : 1,
                       .complete = true};
    if (invocation->json)
        json_open_array(invocation->json, "outputs");
    print_outputs(&printer);
    if (invocation->json) {
        json_close_array(invocation->json);
        json_bool(invocation->json, "complete", printer.complete && printer.count < printer.limit);
    } else if (!printer.count) {
        output_diagnostic(invocation->out, "treecert", "there is no output");
    }
    if (all && printer.count == limit && !option_given(invocation, &OPTION_LIMIT))
        context_warn(invocation->context, "the list stops at %u outputs; --limit raises that", limit);
    return printer.count ? EXIT_YES : EXIT_NO;
}

const Command COMMAND_RUN = {
    .name = "run",
    .summary = "print one output of the stages, or all of them",
    .usage = "[STAGE...] --from TYPE [--all] [--limit N] [OPTION...]",
    .description =
        "Small inputs come first. An output is XML where the input was XML. A huge one is written with "
        "let and ^, or refused with its size and exit code 3. The exit code is 1 where there is no "
        "output. With no stage, the trees of the type are listed.",
    .example = "treecert run toc.tt --from page.xml > page-with-toc.xml\n"
               "treecert run reverse.tt --from list.type --all --limit 10",
    .max_operands = NONE,
    .options = OPTIONS(&OPTION_FROM, &OPTION_ALL, &OPTION_LIMIT, &OPTION_PARAM, &OPTION_JSON),
    .run = run,
};
