#include "prover/verify/verify.h"

#include "core/trim.h"
#include "prover/certify.h"
#include "prover/claim/decide.h"
#include "prover/cli/output.h"
#include "prover/verify/compare.h"
#include "prover/verify/describe.h"
#include "prover/xslt/replay.h"

/* One reading of a claim's files. A statement depends on every symbol that its context knows, so each reading
 * has a context of its own, as the run that made the certificate had. */
typedef struct {
    Arena *outer; /* owns what is kept */
    Context *context;
    const Verified *verified;
    const Request *request;
    bool from_disk;

    /* Results. */
    Digest translated;
    Attachments used;
    Arguments notes;
} Reading;

static void free_context(void *context) {
    context_free(context);
}

/* False where the task raised an error, which is then that of the outer context. */
static bool run_apart(Reading *reading, void (*task)(void *)) {
    Context *outer = arena_context(reading->outer);
    Arena *owner = arena_new(reading->outer);
    Context *context = reading->context = context_new();
    if (!context)
        context_out_of_memory(outer);
    arena_defer(owner, free_context, context);
    context->memory_limit = outer->memory_limit;
    context->deadline = outer->deadline;
    context->on_progress = outer->on_progress;
    context->listener = outer->listener;
    bool done = context_try(context, task, reading);
    if (!done)
        outer->error = context->error;
    arena_free(owner);
    return done;
}

static const Outline *outline_of(const Reading *reading) {
    return &reading->verified->checked.outline;
}

static Problem *read_problem(const Reading *reading) {
    Arena *arena = reading->context->arena;
    Sources *sources =
        reading->from_disk ? sources_open(arena) : sources_sealed(arena, outline_of(reading)->sources);
    return problem_read(arena, sources, reading->request);
}

static void keep_findings(Reading *reading, const Problem *problem, const Statement *statement) {
    reading->translated = statement_digest(reading->context, statement);
    Attachments used = sources_used(problem->sources);
    for (uint32_t i = 0; i < used.size; i++) {
        const Attachment *embedded = attachment_named(outline_of(reading)->sources, used.at[i].name);
        if (embedded)
            PUSH(reading->outer, reading->used, *embedded);
    }
    for (uint32_t i = 0; i < problem->notes.size; i++)
        PUSH(reading->outer, reading->notes, arena_string(reading->outer, problem->notes.at[i]));
    if (problem->from.tree == NONE && automaton_example(statement->from) == NONE)
        PUSH(reading->outer, reading->notes, "The input type is empty, so the verdict is vacuous.");
}

/* The statement is made from the output of a real run, so the recorded output is never taken on trust. */
static Statement replay(const Reading *reading, Problem *problem) {
    Context *context = reading->context;
    Statement statement;
    if (!problem->has_xslt)
        raise_error(context, ERROR_REJECTED, "it records a run, and no stage is a stylesheet");
    Tree input = outline_recorded_input(problem->arena, outline_of(reading));
    if (!xslt_replay(problem->arena, problem, input, &statement))
        raise_error(context, ERROR_REJECTED,
                    "the recorded run does not refute the claim when it is made again");
    Certificate refutation = {statement, VERDICT_REFUTED, .proof.argument = ARGUMENT_RECORDED};
    if (!digest_equal(statement_digest(context, &statement), reading->verified->checked.statement))
        certify(problem->arena, &refutation, NULL);
    return statement;
}

static void translate(void *argument) {
    Reading *reading = argument;
    Problem *problem = read_problem(reading);
    if (reading->from_disk)
        compare_files(reading->verified, problem);
    if (outline_of(reading)->argument == ARGUMENT_RECORDED)
        problem->statement = replay(reading, problem);
    else
        problem_translate(problem);
    /* A stylesheet may read more files as it runs. */
    if (reading->from_disk && problem->has_xslt)
        compare_files(reading->verified, problem);
    keep_findings(reading, problem, &problem->statement);
}

static void decide_afresh(void *argument) {
    const Reading *reading = argument;
    Context *context = reading->context;
    const char *cause = "the statement is not what its sources give";
    Decision decision = decide(context->arena, read_problem(reading));
    Verdict verdict = decision.outcome.verdict;
    if (verdict == VERDICT_UNKNOWN)
        raise_error(context, ERROR_LIMIT, "%s, and their claim cannot be decided afresh: %s", cause,
                    decision.outcome.reason);
    certify(context->arena, &(Certificate){decision.statement, verdict, .proof = decision.outcome.proof},
            NULL);
    if (verdict != outline_of(reading)->verdict)
        raise_error(context, ERROR_REJECTED, "%s, and their claim %s, against the certificate's verdict",
                    cause, verdict == VERDICT_PROVED ? "holds" : "is false");
}

/* What is wrong with an embedded source is wrong with the certificate, and not with the user's input. */
static _Noreturn void refuse_sources(Arena *arena, const char *name) {
    Context *context = arena_context(arena);
    const char *message = one_line(arena, context->error.message);
    if (context->error.kind == ERROR_INPUT)
        raise_error(context, ERROR_REJECTED, "%s: its sources cannot be read: %s", name, message);
    raise_error(context, context->error.kind, "%s: %s", name, message);
}

Verified verify_certificate(Arena *arena, const char *name, Bytes bytes, const Policy *policy) {
    Verified verified = {.checked = check_certificate(arena, name, bytes, policy)};
    if (policy->proof_only)
        return verified;
    const Outline *outline = &verified.checked.outline;
    const Attachment *note = attachment_named(outline->notes, NOTE_REQUEST);
    if (!note || !request_of_note(arena, note->content, &verified.request))
        raise_error(arena_context(arena), ERROR_REJECTED,
                    "%s: it does not say how to read its sources; --proof-only checks the proof alone", name);
    Reading reading = {.outer = arena, .verified = &verified, .request = &verified.request};
    if (!run_apart(&reading, translate))
        refuse_sources(arena, name);
    bool same = digest_equal(reading.translated, verified.checked.statement);
    if (!same && outline->argument != ARGUMENT_RECORDED && !run_apart(&reading, decide_afresh))
        refuse_sources(arena, name);
    verified.status = same ? SOURCES_CONFIRMED : SOURCES_AFRESH;
    verified.translated = reading.translated;
    verified.used = reading.used;
    verified.notes = reading.notes;
    return verified;
}

/* Equal bytes are not enough: an extension, a root or the place of an import can give them another meaning.
 * So the auditor's files must also translate to the statement that the embedded ones did. */
void verify_own_files(Arena *arena, const Verified *verified, const Request *own) {
    compare_requests(arena, verified, own);
    Request request = *own;
    request.claim = verified->request.claim;
    request.parameters = verified->request.parameters;
    Reading reading = {.outer = arena, .verified = verified, .request = &request, .from_disk = true};
    if (!run_apart(&reading, translate))
        raise_again(arena_context(arena));
    if (!digest_equal(reading.translated, verified->translated))
        refuse_other_meaning(arena, verified, own);
}
