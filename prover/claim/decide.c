#include "prover/claim/decide.h"

#include "prover/claim/doubt.h"
#include "prover/counterexample/edit.h"

/* What the model of a stylesheet may spend before real runs get their turn, and after that unless the user
 * has set a limit. */
static const uint64_t FIRST_EFFORT = 1 << 27, LAST_EFFORT = 1 << 29;
static const size_t MODEL_MEMORY = (size_t)1400 << 20;

/* Drops the trees between the machines of one stage. */
static void keep_stage_outputs(const Problem *problem, Ids *outputs) {
    if (!outputs->size || !problem->stages.size)
        return;
    for (uint32_t i = 0; i < problem->stages.size; i++) {
        const Stage *stage = &problem->stages.at[i];
        outputs->at[i] = outputs->at[stage->first_machine + stage->machine_count - 1];
    }
    outputs->size = problem->stages.size;
}

/* Why a tree is not in --from, where that alone is the claim. */
static Finding why_no_member(Arena *arena, const Problem *problem) {
    Problem reversed = *problem;
    reversed.to = problem->from;
    reversed.statement.to = problem->statement.from;
    Tree tree = problem->to.tree;
    return (Finding){.input = tree, .output = tree, .fault = diagnose(arena, &reversed, tree)};
}

static Decision decide_by_search(Arena *arena, Problem *problem) {
    /* A second search keeps the statement of the first. Real runs have added strings since, so another
     * translation would not be the one that `verify` makes. */
    if (!problem->statement.from)
        problem_translate(problem);
    Editor editor = counterexample_editor(problem);
    Decision decision = {.statement = problem->statement};
    Outcome *outcome = &decision.outcome;
    *outcome = prove(arena, &problem->statement, &editor);
    keep_stage_outputs(problem, &outcome->outputs);
    bool breaks_type = outcome->verdict == VERDICT_REFUTED &&
                       problem->request.claim.kind == CLAIM_TYPECHECK &&
                       outcome->proof.argument == ARGUMENT_WITNESS;
    Tree output = outcome->outputs.size ? LAST(outcome->outputs) : NONE;
    if (breaks_type && output != NONE)
        PUSH(arena, decision.findings,
             (Finding){.input = outcome->input, .output = output, .fault = diagnose(arena, problem, output)});
    if (outcome->verdict == VERDICT_REFUTED && problem->request.claim.kind == CLAIM_MEMBER &&
        !problem->stages.size)
        PUSH(arena, decision.findings, why_no_member(arena, problem));
    return decision;
}

typedef struct {
    Arena *arena;
    Problem *problem;
    uint64_t effort;
    bool ended;
    Decision decision;
} ModelSearch;

static void search_model(void *argument) {
    ModelSearch *search = argument;
    search->decision = decide_by_search(search->arena, search->problem);
}

static void attempt_model(void *argument) {
    ModelSearch *search = argument;
    search->ended = context_attempt(arena_context(search->arena), search->effort, search_model, search);
}

/* A model that is too large is no error, since real runs may still decide. */
static ModelSearch decide_by_model(Arena *arena, Problem *problem, uint64_t effort) {
    Context *context = arena_context(arena);
    ModelSearch search = {arena_new(arena), problem, .effort = effort};
    size_t memory_limit = context->memory_limit;
    if (effort != UINT64_MAX && context->memory_used + MODEL_MEMORY < memory_limit)
        context->memory_limit = context->memory_used + MODEL_MEMORY;
    bool failed = !context_try(context, attempt_model, &search);
    context->memory_limit = memory_limit;
    if (failed &&
        (context->error.kind != ERROR_LIMIT || (context->deadline > 0 && context_now() > context->deadline)))
        raise_again(context);
    if (search.ended)
        return search;
    arena_free(search.arena);
    const char *reason = failed ? arena_string(arena, context->error.message)
                                : "the model of the stylesheet is too large to search; with --timeout, the "
                                  "search goes on until then";
    return (ModelSearch){.ended = failed && context->deadline <= 0,
                         .decision.outcome = {VERDICT_UNKNOWN, reason, .input = NONE, .barren = NONE}};
}

/* The model has every real output, so it can prove; only a real run can show that a fault is real. */
static Decision decide_with_stylesheets(Arena *arena, Problem *problem) {
    ModelSearch model = decide_by_model(arena, problem, FIRST_EFFORT);
    if (model.decision.outcome.verdict != VERDICT_UNKNOWN)
        return model.decision;
    Refutation runs = {0};
    if (run_can_refute(problem->request.claim))
        runs = refute_by_running(arena, problem, model.decision.outcome.input);
    if (runs.found)
        return (Decision){runs.statement,
                          {VERDICT_REFUTED, .proof.argument = ARGUMENT_RECORDED,
                           .input = runs.statement.run->input, .outputs = runs.outputs, .barren = NONE},
                          runs.findings};
    if (!model.ended)
        model =
            decide_by_model(arena, problem, arena_context(arena)->deadline > 0 ? UINT64_MAX : LAST_EFFORT);
    Outcome *outcome = &model.decision.outcome;
    if (outcome->verdict == VERDICT_UNKNOWN)
        outcome->reason = describe_doubt(arena, problem, outcome, &runs);
    return model.decision;
}

Decision decide(Arena *arena, Problem *problem) {
    return problem->has_xslt ? decide_with_stylesheets(arena, problem) : decide_by_search(arena, problem);
}
