/* The runs of an explanation. A proof holds a tree between two stages only where that is small, and the last
 * output only where the claim names it, so the rest is computed again, as far as that is quick. */
#include "prover/explain/explanation.h"

#include "prover/cli/trees.h"
#include "prover/counterexample/diagnose.h"
#include "prover/search/prove.h"
#include "prover/search/query.h"

enum { RUN_EFFORT = 1 << 26, COMPUTATION_EFFORT = 1 << 23, SHOWN_NODES = 1 << 14 };

typedef struct {
    Arena *arena;
    void (*task)(void *);
    void *argument;
    uint64_t effort;
} Attempt;

static void run_attempt(void *argument) {
    const Attempt *attempt = argument;
    context_attempt(arena_context(attempt->arena), attempt->effort, attempt->task, attempt->argument);
}

/* What is only for show is left out where it is too hard, or hangs on a guard that cannot be decided. */
static void if_possible(Attempt attempt) {
    Context *context = arena_context(attempt.arena);
    if (!context_try(context, run_attempt, &attempt) &&
        (context->error.kind != ERROR_LIMIT || (context->deadline > 0 && context_now() > context->deadline)))
        raise_again(context);
}

typedef struct {
    Arena *arena;
    const ChainView *chain;
    Pipeline stages;
    Ids trees; /* the input, and those known after it */
} Rerun;

static void run_the_rest(void *argument) {
    Rerun *rerun = argument;
    uint32_t done = rerun->trees.size - 1;
    const StepView *last = &LAST(rerun->chain->steps);
    Query query = {{rerun->stages.at + done, rerun->stages.size - done},
                   NULL,
                   last->out.type,
                   last->outside ? SEEK_OUTSIDE : SEEK_INSIDE};
    uint32_t limit = SHOWN_NODES + 4 * rerun->chain->steps.at[0].in.type->state_count;
    ids_append(rerun->arena, &rerun->trees,
               ids_span(query_run(rerun->arena, &query, LAST(rerun->trees), limit).trees));
}

/* The input, and the tree after each machine or NONE. */
static Ids trees_of(const Explanation *explanation, const ChainView *chain) {
    Arena *arena = explanation->arena;
    Rerun rerun = {arena, chain, .stages = explanation->certificate.statement.stages};
    PUSH(arena, rerun.trees, chain->steps.at[0].in.type->tree);
    if (chain->purpose == PURPOSE_NO_OUTPUT)
        return rerun.trees;
    const StepView *view = chain->steps.at, *end = view + rerun.stages.size;
    for (; view < end && !view->outside && view->out.type->tree != NONE; view++)
        PUSH(arena, rerun.trees, view->out.type->tree);
    if (view < end)
        if_possible((Attempt){arena, run_the_rest, &rerun, RUN_EFFORT});
    ids_fill(arena, &rerun.trees, rerun.stages.size + 1, NONE);
    if (!LAST(chain->steps).outside && LAST(chain->steps).out.type->tree != NONE)
        LAST(rerun.trees) = LAST(chain->steps).out.type->tree;
    return rerun.trees;
}

typedef struct {
    Arena *arena;
    StepView view;
    const Exhibit *input;
    Exhibit *output;
} Computing;

/* Facts about a type say little to a reader, so where both trees are known, it proves that the one gives the
 * other. */
static void find_computation(void *argument) {
    Computing *computing = argument;
    Arena *arena = computing->arena;
    StepView view = computing->view;
    Tree input = computing->input->tree, output = computing->output->tree;
    if (input != NONE && output != NONE && (view.in.type->tree != input || view.out.type->tree != output)) {
        Statement membership = {{CLAIM_MEMBER, false, NONE},
                                automaton_of_tree(arena, input),
                                automaton_of_tree(arena, output),
                                {&view.machine, 1},
                                NULL};
        Outcome outcome = prove(arena, &membership, NULL);
        if (outcome.verdict != VERDICT_PROVED)
            return;
        view = (StepView){outcome.proof.chains.at[0].steps.at[0],
                          view.machine,
                          view.name,
                          named_type(arena, membership.from, "", false),
                          named_type(arena, membership.to, "", false),
                          true,
                          false};
    }
    view.in.xml = computing->input->xml;
    view.out.xml = computing->output->xml;
    computing->output->computation = diagram_of_computation(arena, &view);
}

static void add_exhibit(const Explanation *explanation, Witness *witness, const char *stage, Tree tree,
                        bool is_last) {
    Arena *arena = explanation->arena;
    Exhibit exhibit = {stage ? arena_printf(arena, "%s %s", is_last ? "Output of" : "After", stage) : "Input",
                       stage, .tree = tree};
    if (tree != NONE && (stage ? explanation->to.xml : explanation->from.xml)) {
        Arena *scratch = arena_new(arena);
        exhibit.xml = tree_in_full(scratch, tree, true, XML_EXACT).is_xml;
        arena_free(scratch);
    }
    PUSH(arena, witness->exhibits, exhibit);
}

static void finish_witness(Explanation *explanation, Witness witness, bool is_outside) {
    Arena *arena = explanation->arena;
    Tree output = LAST(witness.exhibits).tree;
    witness.has_fault = is_outside && output != NONE;
    if (witness.has_fault)
        witness.fault = explanation->problem ? diagnose(arena, explanation->problem, output)
                                             : type_fault(arena, explanation->to.type, output);
    for (Exhibit *exhibit = witness.exhibits.at; exhibit <= &LAST(witness.exhibits); exhibit++)
        if (exhibit->tree != NONE)
            exhibit->diagram = diagram_of_tree(
                arena, exhibit->tree, exhibit->xml,
                witness.has_fault && exhibit == &LAST(witness.exhibits) ? &witness.fault.path : NULL);
    PUSH(arena, explanation->witnesses, witness);
}

static void add_run(Explanation *explanation, const ChainView *chain) {
    Arena *arena = explanation->arena;
    Witness witness = {.title = chain->purpose == PURPOSE_SOME_INSIDE &&
                                        explanation->certificate.verdict == VERDICT_PROVED
                                    ? "Witness"
                                    : "Counterexample"};
    if (chain->purpose == PURPOSE_EXCEPTION)
        witness.title = arena_printf(arena, "Exception %u", explanation->witnesses.size + 1);
    Ids trees = trees_of(explanation, chain);
    add_exhibit(explanation, &witness, NULL, chain->steps.at[0].in.type->tree, false);
    for (uint32_t i = 1; i < trees.size; i++) {
        add_exhibit(explanation, &witness, chain->steps.at[i - 1].name, trees.at[i], i + 1 == trees.size);
        Computing computing = {arena, chain->steps.at[i - 1], &witness.exhibits.at[i - 1],
                               &witness.exhibits.at[i]};
        if_possible((Attempt){arena, find_computation, &computing, COMPUTATION_EFFORT});
    }
    finish_witness(explanation, witness,
                   chain->purpose == PURPOSE_SOME_OUTSIDE || chain->purpose == PURPOSE_EXCEPTION);
}

void explanation_add_witnesses(Explanation *explanation) {
    const Statement *statement = &explanation->certificate.statement;
    if (statement->run) {
        Witness witness = {.title = "Counterexample"};
        add_exhibit(explanation, &witness, NULL, statement->run->input, false);
        add_exhibit(explanation, &witness, "the recorded run", statement->run->output, true);
        finish_witness(explanation, witness, statement->claim.kind == CLAIM_TYPECHECK);
    }
    for (uint32_t i = 0; i < explanation->chains.size; i++) {
        Purpose purpose = explanation->chains.at[i].purpose;
        if (purpose != PURPOSE_ALL_INSIDE && purpose != PURPOSE_NONE_INSIDE && purpose != PURPOSE_TOTAL)
            add_run(explanation, &explanation->chains.at[i]);
    }
}
