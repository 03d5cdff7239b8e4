#include "prover/claim/settle.h"

#include "core/trim.h"
#include "format/file.h"
#include "prover/certify.h"
#include "prover/claim/report.h"
#include "prover/cli/files.h"
#include "prover/cli/trees.h"
#include "prover/cli/watch.h"
#include "prover/counterexample/edit.h"

enum { MAX_WARNING_TREE = 500 };

const Option OPTION_CERTIFICATE = {.name = "--output",
                                   .letter = 'o',
                                   .value = "CERT",
                                   .help = "Write the signed certificate, for PROVED and REFUTED alike."};
const Option OPTION_COUNTEREXAMPLE = {
    .name = "--counterexample",
    .value = "FILE",
    .help =
        "Where the verdict rests on one input, write it: as XML if --from is a DTD or XML, else as a tree."};

/* A certificate that is not kept is signed by a throwaway key. */
static bool needs_key(const Invocation *invocation) {
    return option_given(invocation, &OPTION_CERTIFICATE) || option_given(invocation, &OPTION_KEY);
}

/* The file that an option names, or NULL. What would stop it being written is raised now, before the work. */
static const char *file_to_write(const Invocation *invocation, const Option *option, Sources *sources) {
    const char *path = option_value(invocation, option);
    if (!path)
        return NULL;
    if (strcmp(path, "-") == 0)
        raise_usage(invocation, "%s needs a file, since standard output holds the verdict", option->name);
    refuse_overwrite_sources(invocation->context, path, sources);
    if (needs_key(invocation))
        refuse_overwrite_key(invocation->context, path, key_from_options(invocation));
    file_require_writable(invocation->context, path);
    return path;
}

/* A claim about all outputs holds for nothing where there are none. */
static void warn_if_vacuous(Arena *arena, const Problem *problem, const Decision *decision) {
    Context *context = arena_context(arena);
    const Outcome *outcome = &decision->outcome;
    if (outcome->verdict == VERDICT_UNKNOWN || outcome->proof.argument != ARGUMENT_UNIVERSAL)
        return;
    if (problem->from.tree == NONE && automaton_example(decision->statement.from) == NONE) {
        context_warn(context, "the input type %s is empty, so the verdict is vacuous", problem->from.name);
    } else if (outcome->barren != NONE) {
        Bytes input = tree_in_full(arena, outcome->barren, problem->from.is_xml, XML_ONE_LINE).text;
        bool can_be_total = problem->request.claim.kind == CLAIM_TYPECHECK;
        context_warn(context, "a valid input has no output, so the verdict is vacuous there%s: %s",
                     can_be_total ? " (--total makes that a fault)" : "",
                     input.size <= MAX_WARNING_TREE ? input.at : "it is too large to show");
    }
}

static Certified certify_decision(Arena *arena, const Problem *problem, const Decision *decision,
                                  const Key *key) {
    Certificate certificate = {.statement = decision->statement,
                               .verdict = decision->outcome.verdict,
                               .proof = decision->outcome.proof,
                               .sources = sources_used(problem->sources)};
    PUSH(arena, certificate.notes, (Attachment){NOTE_REQUEST, request_write(arena, &problem->request)});
    return certify(arena, &certificate, key);
}

ExitCode settle_claim(Invocation *invocation, const Request *request) {
    Context *context = invocation->context;
    Arena *arena = invocation->arena;
    Problem *problem = problem_read(arena, sources_open(arena), request);
    const char *certificate = file_to_write(invocation, &OPTION_CERTIFICATE, problem->sources);
    const char *counterexample = file_to_write(invocation, &OPTION_COUNTEREXAMPLE, problem->sources);
    refuse_overwrite(context, counterexample, certificate, "also the certificate");
    const Key *key = needs_key(invocation) ? key_open(arena, key_from_options(invocation)) : NULL;

    Decision decision = decide(arena, problem);
    const Outcome *outcome = &decision.outcome;
    Report report = {.problem = problem, .decision = &decision};
    Certified certified = {0};
    Bytes input = {0};
    if (outcome->verdict != VERDICT_UNKNOWN) {
        certified = certify_decision(arena, problem, &decision, key);
        report.statement = digest_hex(arena, certified.statement);
        report.certificate = certificate;
        report.counterexample = outcome->input != NONE ? counterexample : NULL;
    }
    if (report.counterexample)
        input = counterexample_file(arena, problem, outcome->input);
    warn_if_vacuous(arena, problem, &decision);
    if (invocation->json)
        report_as_json(invocation->json, arena, &report);
    else
        report_as_text(invocation->out, arena, &report);

    /* No limit may turn the verdict into UNKNOWN once a file says otherwise. */
    watch_stop(context);
    if (report.counterexample)
        file_write(context, report.counterexample, input);
    if (report.certificate)
        file_write(context, report.certificate, certified.bytes);
    return (ExitCode)outcome->verdict;
}
