#include "prover/claim/doubt.h"

#include "prover/search/query.h"

enum { MAX_APPROXIMATIONS = 10, FAULT_EFFORT = 1 << 24, FAULT_NODES = 1 << 16 };

typedef struct {
    Arena *arena;
    const Problem *problem;
    Tree input;
    Fault fault;
} Suspicion;

static void find_fault(void *argument) {
    Suspicion *suspicion = argument;
    const Statement *statement = &suspicion->problem->statement;
    Run run =
        query_run(suspicion->arena, &(Query){statement->stages, statement->from, statement->to, SEEK_OUTSIDE},
                  suspicion->input, FAULT_NODES);
    if (run.found && LAST(run.trees) != NONE)
        suspicion->fault = diagnose(suspicion->arena, suspicion->problem, LAST(run.trees));
}

/* Returns the likeliest cause, or NULL, and notes the others. */
static const char *list_approximations(Arena *arena, Problem *problem) {
    const char *first = NULL;
    uint32_t count = 0;
    for (int unbounded = 1; unbounded >= 0; unbounded--)
        for (uint32_t i = 0; i < problem->stages.size; i++) {
            const XsltModel *model = &problem->stages.at[i].model;
            for (uint32_t j = 0; j < model->approximations.size; j++) {
                Approximation at = model->approximations.at[j];
                if (at.unbounded != unbounded || count++ > MAX_APPROXIMATIONS)
                    continue;
                const char *line = arena_printf(arena, "%s:%u: %s %s", at.place.file, at.place.line, at.what,
                                                unbounded ? "cannot be bounded" : "is only approximated");
                if (first)
                    PUSH(problem->arena, problem->notes, line);
                first = first ? first : line;
            }
        }
    return first;
}

const char *describe_doubt(Arena *arena, Problem *problem, const Outcome *model, const Refutation *runs) {
    Text reason = {.arena = arena};
    Suspicion suspicion = {arena, problem, .input = model->input};
    if (model->input != NONE && problem->request.claim.kind == CLAIM_TYPECHECK)
        context_attempt(arena_context(arena), FAULT_EFFORT, find_fault, &suspicion);
    if (suspicion.fault.found)
        PUSH(problem->arena, problem->notes,
             arena_printf(arena, "What cannot be ruled out: at %s, %s.", suspicion.fault.place,
                          suspicion.fault.found));
    const char *cause = model->input == NONE ? NULL : list_approximations(arena, problem);
    if (cause)
        text_printf(&reason, "%s; ", cause);
    text_put(&reason, model->reason);
    if (runs->runs)
        text_printf(&reason, "; libxslt showed no fault on %u input%s", runs->runs,
                    runs->runs == 1 ? "" : "s");
    else if (!run_can_refute(problem->request.claim))
        text_put(&reason, "; a run of libxslt can only refute, and cannot settle this kind of claim");
    if (runs->trouble)
        PUSH(problem->arena, problem->notes,
             arena_printf(arena, "Some runs did not count: %s", runs->trouble));
    return text_string(&reason);
}
