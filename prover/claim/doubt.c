#include "prover/claim/doubt.h"

#include "prover/search/query.h"

enum { MAX_APPROXIMATIONS = 4, FAULT_EFFORT = 1 << 24, FAULT_NODES = 1 << 16 };

typedef struct {
    Arena *arena;
    const Problem *problem;
    Tree input;
    Fault fault;
    bool wrote_unbounded;
} Suspicion;

static void find_fault(void *argument) {
    Suspicion *suspicion = argument;
    const Statement *statement = &suspicion->problem->statement;
    Run run =
        query_run(suspicion->arena, &(Query){statement->stages, statement->from, statement->to, SEEK_OUTSIDE},
                  suspicion->input, FAULT_NODES);
    if (!run.found || LAST(run.trees) == NONE)
        return;
    Context *context = arena_context(suspicion->arena);
    Span written = automaton_alphabet(suspicion->arena, automaton_of_tree(suspicion->arena, LAST(run.trees)));
    suspicion->wrote_unbounded = set_contains(written, symbol_named(context, XSLT_UNBOUNDED, 0));
    if (!suspicion->wrote_unbounded)
        suspicion->fault = diagnose(suspicion->arena, suspicion->problem, LAST(run.trees));
}

/* How well an approximation explains the fault that the model allows, from the best to the worst. */
typedef enum { BLAME_UNBOUNDED, BLAME_AT_FAULT, BLAME_POSSIBLE, BLAME_UNLIKELY, BLAME_NONE } Blame;

/* `node` is the last step to the fault, such as `ul[2]` or `@id`, or "" where that is not known. */
static Blame blame_of(const Approximation *approximation, const char *node, bool wrote_unbounded) {
    if (approximation->unbounded)
        return wrote_unbounded ? BLAME_UNBOUNDED : BLAME_UNLIKELY;
    if (wrote_unbounded)
        return BLAME_NONE;
    if (*node && bytes_equal(bytes_of(approximation->within), (Bytes){node, strcspn(node, "[")}))
        return BLAME_AT_FAULT;
    return *approximation->within == '@' && *node ? BLAME_NONE : BLAME_POSSIBLE;
}

/* Returns the likeliest cause, or NULL, and notes the others. */
static const char *list_approximations(Arena *arena, Problem *problem, const Suspicion *suspicion) {
    const char *slash = suspicion->fault.place ? strrchr(suspicion->fault.place, '/') : NULL, *first = NULL;
    uint32_t count = 0;
    for (Blame blame = BLAME_UNBOUNDED; blame < BLAME_NONE; blame++)
        for (uint32_t i = 0; i < problem->stages.size; i++) {
            const XsltModel *model = &problem->stages.at[i].model;
            for (uint32_t j = 0; j < model->approximations.size; j++) {
                Approximation at = model->approximations.at[j];
                if (blame_of(&at, slash ? slash + 1 : "", suspicion->wrote_unbounded) != blame ||
                    count++ > MAX_APPROXIMATIONS)
                    continue;
                const char *line = arena_printf(arena, "%s:%u: %s %s", at.place.file, at.place.line, at.what,
                                                at.unbounded ? "cannot be bounded" : "is only approximated");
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
    const char *cause = model->input == NONE ? NULL : list_approximations(arena, problem, &suspicion);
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
