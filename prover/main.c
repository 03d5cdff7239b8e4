/* Runs the command that the arguments name, and turns its result or error into output and an exit code. */
#include "prover/cli/allocator.h"
#include "prover/cli/help.h"
#include "prover/cli/parse.h"
#include "prover/cli/watch.h"
#include "prover/commands/all.h"
#include <signal.h>
#include <stdio.h>

typedef struct {
    char **argv;
    Invocation invocation;
    Output out;
    Json json;
    uint32_t warnings_shown;
    ExitCode code;
} Program;

static void begin_report(Program *program) {
    text_cut(&program->out.pending, 0);
    program->json = (Json){.text = {.arena = program->invocation.context->arena}};
    json_open_object(&program->json, NULL);
}

static void show_warnings(Program *program) {
    const Context *context = program->invocation.context;
    while (program->warnings_shown < context->warnings.size)
        output_diagnostic(&program->out, "warning", context->warnings.at[program->warnings_shown++]);
}

static void end_report(Program *program) {
    const Context *context = program->invocation.context;
    Json *json = program->invocation.json;
    show_warnings(program);
    if (json) {
        json_open_array(json, "warnings");
        for (uint32_t i = 0; i < context->warnings.size; i++)
            json_string(json, NULL, context->warnings.at[i]);
        json_close_array(json);
        json_close_object(json);
        text_char(&json->text, '\n');
        output_data(&program->out, text_bytes(&json->text));
    }
    output_flush(&program->out);
    output_progress(&program->out, NULL);
}

static void run_command(void *argument) {
    Program *program = argument;
    Invocation *invocation = &program->invocation;
    invocation->arena = arena_new(invocation->context->arena);
    Strings arguments = {0};
    for (char **next = program->argv; *next; next++)
        PUSH(invocation->arena, arguments, *next);
    begin_report(program);
    invocation->json = arguments_have(arguments, &OPTION_JSON) ? &program->json : NULL;
    parse_arguments(invocation, &COMMAND_TREECERT, arguments);
    if (option_given(invocation, &OPTION_HELP)) {
        invocation->json = NULL;
        say_help(invocation);
    } else if (option_given(invocation, &OPTION_VERSION)) {
        say(invocation->out, "treecert %s\n", TREECERT_VERSION);
    } else {
        watch_start(invocation);
        program->code = invocation->command->run(invocation);
        watch_stop(invocation->context);
    }
    end_report(program);
}

/* Whether a message begins with "file:line:", which editors look for at the start of a line. */
static bool has_place(const char *message) {
    const char *end = strstr(message, ": ");
    size_t digits = 0;
    for (; end && end > message && end[-1] >= '0' && end[-1] <= '9'; end--)
        digits++;
    return digits && end > message && end[-1] == ':';
}

static void report_verdict(Program *program, const char *verdict, const char *reason) {
    if (program->invocation.json) {
        json_string(&program->json, "verdict", verdict);
        json_string(&program->json, "reason", reason);
    } else if (program->out.started) {
        /* Standard output holds data by now, which a verdict would spoil. */
        output_diagnostic(&program->out, verdict, reason);
    } else {
        say_styled(&program->out, program->code == EXIT_UNKNOWN ? STYLE_DOUBT : STYLE_BAD, verdict);
        say(&program->out, " - %s\n", reason);
    }
}

static void report_error(void *argument) {
    Program *program = argument;
    const Error *error = &program->invocation.context->error;
    begin_report(program);
    show_warnings(program);
    if (error->kind == ERROR_LIMIT || error->kind == ERROR_REJECTED) {
        program->code = error->kind == ERROR_LIMIT ? EXIT_UNKNOWN : EXIT_REJECTED;
        report_verdict(program, error->kind == ERROR_LIMIT ? "UNKNOWN" : "REJECTED", error->message);
    } else {
        bool ours = error->kind != ERROR_INPUT;
        program->code = ours ? EXIT_INTERNAL : EXIT_BAD_INPUT;
        const char *label = ours                        ? "treecert: internal error, so there is no verdict"
                            : has_place(error->message) ? NULL
                                                        : "treecert";
        output_diagnostic(&program->out, label, error->message);
        json_string(&program->json, "error", error->message);
    }
    end_report(program);
}

int main(int argc, char **argv) {
    /* A file past `ulimit -f` should be a write error, which is reported and leaves nothing behind. */
    (void)signal(SIGXFSZ, SIG_IGN);
    allocator_prepare();
    Context *context = context_new();
    if (!context) {
        (void)puts("UNKNOWN - there is no memory to start with");
        return EXIT_UNKNOWN;
    }
    Program program = {.argv = argv + (argc > 0), .out = output_open(context)};
    program.invocation = (Invocation){.context = context, .out = &program.out};
    if (!context_try(context, run_command, &program)) {
        watch_stop(context);
        if (program.invocation.arena)
            arena_free(program.invocation.arena);
        if (!context_try(context, report_error, &program)) {
            (void)fputs("treecert: cannot write the report\n", stderr);
            program.code = EXIT_BAD_INPUT;
        }
    }
#ifndef NDEBUG
    /* Only a leak checker needs this; the system takes the memory back faster. */
    context_free(context);
#endif
    return (int)program.code;
}
