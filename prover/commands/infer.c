#include "format/file.h"
#include "format/load.h"
#include "format/native/write.h"
#include "format/timbuk.h"
#include "prover/cli/files.h"
#include "prover/cli/options.h"
#include "prover/cli/watch.h"
#include "prover/commands/all.h"
#include "prover/search/query.h"
#include <strings.h>

static const Option OPTION_SOME = {
    .name = "--some",
    .help = "Give the inputs with some output in the type, not those with none outside it."};
static const Option OPTION_FORMAT = {
    .name = "--format",
    .value = "native|timbuk",
    .help =
        "The syntax of the result. The default is timbuk for an -o that ends in .timbuk, and else native."};
static const Option OPTION_TYPE_FILE = {.name = "--output",
                                        .letter = 'o',
                                        .value = "FILE",
                                        .help = "Write the type there, not on standard output."};

static bool wants_timbuk(const Invocation *invocation, const char *path) {
    const char *format = option_value(invocation, &OPTION_FORMAT);
    const char *extension = path ? strrchr(path, '.') : NULL;
    return format ? strcmp(format, "timbuk") == 0 : extension && strcasecmp(extension, ".timbuk") == 0;
}

static const Automaton *infer_type(const Invocation *invocation, Problem *problem) {
    if (problem->has_xslt)
        raise_error(
            invocation->context, ERROR_LIMIT,
            "the machine of a stylesheet is approximate, so no exact type can be inferred; use typecheck");
    problem_translate(problem);
    invocation->context->activity = "inferring the type";
    const Statement *statement = &problem->statement;
    Query query = {statement->stages, statement->from, statement->to,
                   option_given(invocation, &OPTION_SOME) ? SEEK_INSIDE : SEEK_OUTSIDE};
    const Automaton *type = query_infer(invocation->arena, &query);
    if (!type->finals.size)
        context_warn(invocation->context, "the inferred type is empty");
    return type;
}

static ExitCode infer(Invocation *invocation) {
    Arena *arena = invocation->arena;
    option_required(invocation, &OPTION_TO);
    Request request = request_from_options(invocation, 0);
    Problem *problem = problem_read(arena, sources_open(arena), &request);
    const char *path = option_value(invocation, &OPTION_TYPE_FILE);
    if (path && strcmp(path, "-") == 0)
        path = NULL;
    if (path) {
        refuse_overwrite_sources(invocation->context, path, problem->sources);
        file_require_writable(invocation->context, path);
    }

    const Automaton *type = infer_type(invocation, problem);
    bool timbuk = wants_timbuk(invocation, path);
    Text text = {.arena = arena};
    (timbuk ? timbuk_write : native_write_type)(&text, type);
    watch_stop(invocation->context);
    if (path)
        file_write(invocation->context, path, text_bytes(&text));
    if (invocation->json) {
        json_string(invocation->json, "format", timbuk ? "timbuk" : "native");
        json_bool(invocation->json, "empty", !type->finals.size);
        json_number(invocation->json, "states", type->state_count);
        json_number(invocation->json, "transitions", (uint64_t)type->transitions.size + type->epsilons.size);
        json_bytes(invocation->json, "type", text_bytes(&text));
    } else if (!path) {
        output_data(invocation->out, text_bytes(&text));
    }
    return EXIT_YES;
}

const Command COMMAND_INFER = {
    .name = "infer",
    .summary = "print the exact type of the inputs whose outputs all fit a type",
    .usage = "[STAGE...] --to TYPE [--from TYPE] [--some] [OPTION...]",
    .description =
        "This is inverse type inference. The result is trimmed, and can be used as a type again. An "
        "input with no output is in it, unless --some is given.\n"
        "Only inputs of --from count. Without it, those are all trees over the symbols that the stages "
        "and --to name.",
    .example = "treecert infer reverse.tt --from list.type --to sorted.type -o safe.type\n"
               "treecert typecheck reverse.tt --from safe.type --to sorted.type",
    .max_operands = NONE,
    .options =
        OPTIONS(&OPTION_TO, &OPTION_FROM, &OPTION_SOME, &OPTION_FORMAT, &OPTION_TYPE_FILE, &OPTION_JSON),
    .run = infer,
};
