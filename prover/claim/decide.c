#include "prover/claim/decide.h"

#include "prover/counterexample/edit.h"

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

static Decision decide_by_search(Arena *arena, Problem *problem) {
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
    return decision;
}

Decision decide(Arena *arena, Problem *problem) {
    return decide_by_search(arena, problem);
}
