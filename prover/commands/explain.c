#include "format/file.h"
#include "prover/cli/files.h"
#include "prover/cli/watch.h"
#include "prover/commands/all.h"
#include "prover/explain/formats.h"
#include "prover/verify/options.h"
#include "prover/verify/report.h"
#include <strings.h>

static const Option OPTION_HTML = {.name = "--html",
                                   .help = "Write one self-contained page, for an auditor."};
static const Option OPTION_DOT = {.name = "--dot", .help = "Write the trees and types as a Graphviz graph."};
static const Option OPTION_PAGE_FILE = {.name = "--output",
                                        .letter = 'o',
                                        .value = "FILE",
                                        .help = "Write the page or the graph there, not on standard output."};

/* `--html page.html` is what many will type. Any other second operand may be a certificate, and is never
 * written. */
static const char *output_path(const Invocation *invocation, const char *extension) {
    const char *path = option_value(invocation, &OPTION_PAGE_FILE);
    if (path && !extension)
        raise_usage(invocation, "--output goes with --html or --dot");
    if (invocation->operands.size == 1)
        return path && strcmp(path, "-") != 0 ? path : NULL;
    const char *operand = invocation->operands.at[1], *ending = strrchr(operand, '.');
    if (path || !extension || !ending || strcasecmp(ending, extension) != 0)
        raise_usage(invocation, "give one certificate; to write a file, use --html or --dot with -o FILE");
    return operand;
}

static void write_document(const Invocation *invocation, const Explanation *explanation, const char *path) {
    Text document = {.arena = invocation->arena};
    (option_given(invocation, &OPTION_HTML) ? explanation_as_html : explanation_as_dot)(&document,
                                                                                        explanation);
    watch_stop(invocation->context);
    if (path)
        file_write(invocation->context, path, text_bytes(&document));
    else
        output_data(invocation->out, text_bytes(&document));
}

static ExitCode explain(Invocation *invocation) {
    Arena *arena = invocation->arena;
    options_exclude(invocation, &OPTION_HTML, &OPTION_DOT);
    options_exclude(invocation, &OPTION_HTML, &OPTION_JSON);
    options_exclude(invocation, &OPTION_DOT, &OPTION_JSON);
    const char *extension = option_given(invocation, &OPTION_HTML)  ? ".html"
                            : option_given(invocation, &OPTION_DOT) ? ".dot"
                                                                    : NULL;
    const char *name = invocation->operands.at[0], *path = output_path(invocation, extension);
    Policy policy = policy_from_options(invocation);
    if (path) {
        Strings keys = option_values(invocation, &OPTION_TRUST);
        for (uint32_t i = 0; i < keys.size; i++)
            refuse_overwrite(invocation->context, path, keys.at[i], "a trusted key");
        refuse_overwrite(invocation->context, path, name, "the certificate");
        file_require_writable(invocation->context, path);
    }

    Verified verified = verify_certificate(arena, name, certificate_file(arena, name, &policy), &policy);
    warn_of_doubts(invocation->context, &verified);
    const Explanation *explanation = explanation_of(arena, &verified, &policy);
    if (extension)
        write_document(invocation, explanation, path);
    else if (invocation->json)
        explanation_as_json(invocation->json, explanation);
    else
        explanation_as_text(invocation->out, explanation);
    return (ExitCode)verified.checked.outline.verdict;
}

const Command COMMAND_EXPLAIN = {
    .name = "explain",
    .summary = "say in plain words what a certificate claims, who signed it, and why it holds or fails",
    .usage = "CERT [OPTION...]\nCERT --html [-o FILE] [OPTION...]\nCERT --dot [-o FILE] [OPTION...]",
    .description =
        "It first checks the certificate as verify does, and explains nothing that is rejected. Large trees "
        "and "
        "proofs are summarised.\n"
        "In every format the exit code is the verdict: 0 for PROVED, 1 for REFUTED, and 4 for REJECTED.",
    .example = "treecert explain toc.cert --trust key.pub\n"
               "treecert explain toc.cert --html -o toc.html\n"
               "treecert explain toc.cert --dot | dot -Tsvg >toc.svg",
    .min_operands = 1,
    .max_operands = 2,
    .options = OPTIONS(&OPTION_HTML, &OPTION_DOT, &OPTION_PAGE_FILE, &OPTION_PROOF_ONLY, CHECK_OPTIONS,
                       &OPTION_JSON),
    .run = explain,
};
