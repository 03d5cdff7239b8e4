#include "tests/support/model_check.h"

#include "format/native/write.h"
#include "format/stage.h"
#include "prover/search/prove.h"
#include "prover/search/query.h"
#include "tests/support/reference.h"
#include <stdio.h>

enum { INPUTS_EACH = 3, EFFORT = 300000, BOUND = 30, NODE_LIMIT = 10000 };

typedef enum { ASK_RUN, ASK_MEMBER, ASK_TYPECHECK, QUESTION_COUNT } Question;

typedef struct {
    uint32_t answers[QUESTION_COUNT][2];
    uint32_t attempts, given_up;
} Tally;

typedef struct {
    Arena *arena;
    Context *context;
    Random *random;
    Tally *tally;
    ModelCase model;
    Pipeline stages;
    const Automaton *to;

    /* The interpreter's outputs on one input. */
    Tree input;
    Ids outputs;
    bool has_large;
    bool any_outside; /* of `to`, on any input so far */
} Trial;

void translate_text(Arena *arena, const char *text, Span alphabet, Machines *machines) {
    stage_translate(arena, stage_parse(arena, "random.tt", bytes_of(text)), alphabet, machines);
}

static const char *const strings[] = {"=one", "=two"};

const Automaton *inputs_with_strings(Arena *arena) {
    Ids alphabet = {0};
    ids_append(arena, &alphabet, small_alphabet(arena));
    for (size_t i = 0; i < COUNT_OF(strings); i++)
        PUSH(arena, alphabet, symbol_named(arena_context(arena), strings[i], 0));
    ids_make_set(&alphabet);
    return automaton_universal(arena, ids_span(alphabet));
}

void set_strings_fresh(Context *context, bool fresh) {
    context->fresh_symbols.size = 0;
    for (size_t i = 0; fresh && i < COUNT_OF(strings); i++)
        symbol_make_fresh(context, symbol_named(context, strings[i], 0));
}

static uint32_t add_node(InputNode *nodes, uint32_t number, const Context *context, Tree tree) {
    Span children = tree_children(context, tree);
    uint32_t next = number + 1;
    nodes[number].symbol = tree_symbol(context, tree);
    for (uint32_t i = 0; i < children.size; i++) {
        nodes[number].children[i] = next;
        nodes[next] = (InputNode){.parent = number, .position = i + 1};
        next = add_node(nodes, next, context, children.at[i]);
    }
    return next;
}

const InputNode *input_nodes(Arena *arena, Tree tree) {
    InputNode *nodes = ALLOC(arena, InputNode, (size_t)tree_size(arena_context(arena), tree));
    add_node(nodes, 0, arena_context(arena), tree);
    return nodes;
}

static void require(const Trial *trial, bool condition, const char *what) {
    CU_ASSERT(condition);
    if (condition)
        return;
    Text input = {.arena = trial->arena};
    native_write_tree(&input, trial->input);
    fprintf(stderr, "\n%s disagrees on %s for:\n%s", what, text_string(&input), trial->model.text);
}

static bool attempt(Trial *trial, void (*task)(void *)) {
    bool finished = context_attempt(trial->context, EFFORT, task, trial);
    trial->tally->attempts++;
    trial->tally->given_up += !finished;
    return finished;
}

static void interpret(void *argument) {
    Trial *trial = argument;
    Small *small = small_new(trial->arena, trial->model.output_size);
    Span outputs = small_members(small, trial->model.interpret(small, trial->model.sketch, trial->input));
    trial->outputs.size = 0;
    trial->has_large = set_contains(outputs, small->large);
    for (uint32_t i = 0; i < outputs.size; i++)
        if (outputs.at[i] != small->large)
            PUSH(trial->arena, trial->outputs, outputs.at[i]);
}

static bool may_be_output(const Trial *trial, Tree tree) {
    if (tree == NONE || tree_size(trial->context, tree) > trial->model.output_size)
        return trial->has_large;
    return set_contains(ids_span(trial->outputs), tree);
}

static bool has_output_outside(const Trial *trial) {
    for (uint32_t i = 0; i < trial->outputs.size; i++)
        if (!reference_accepts(trial->to, trial->outputs.at[i]))
            return true;
    return false;
}

static void compare_kernel(const Trial *trial) {
    TreeSet kernel = reference_run_pipeline(trial->arena, trial->stages, trial->input, BOUND);
    bool has_large = false;
    for (uint32_t i = 0; i < kernel.trees.size; i++) {
        require(trial, may_be_output(trial, kernel.trees.at[i]), "an output of the kernel");
        has_large |= !set_contains(ids_span(trial->outputs), kernel.trees.at[i]);
    }
    if (kernel.complete)
        require(trial, set_includes(kernel.trees, ids_span(trial->outputs)) && has_large == trial->has_large,
                "the set of outputs");
}

static void compare_run(void *argument) {
    Trial *trial = argument;
    Run run = query_run(trial->arena, &(Query){.stages = trial->stages, .seek = SEEK_INSIDE}, trial->input,
                        NODE_LIMIT);
    require(trial,
            run.found ? may_be_output(trial, LAST(run.trees)) : !trial->outputs.size && !trial->has_large,
            "run");
    trial->tally->answers[ASK_RUN][run.found]++;
}

static Outcome decide(const Trial *trial, ClaimKind kind, const Automaton *from, const Automaton *to) {
    Statement statement = {{kind, false, NONE}, from, to, trial->stages, NULL};
    Outcome outcome = prove(trial->arena, &statement, NULL);
    require(trial, outcome.verdict != VERDICT_UNKNOWN, "having a verdict");
    trial->tally
        ->answers[kind == CLAIM_MEMBER ? ASK_MEMBER : ASK_TYPECHECK][outcome.verdict == VERDICT_PROVED]++;
    return outcome;
}

static void compare_member(void *argument) {
    Trial *trial = argument;
    Tree tree = trial->outputs.size && random_below(trial->random, 3)
                    ? trial->outputs.at[random_below(trial->random, trial->outputs.size)]
                    : random_tree(trial->context, trial->random, trial->model.outputs, 4);
    Outcome outcome = decide(trial, CLAIM_MEMBER, automaton_of_tree(trial->arena, trial->input),
                             automaton_of_tree(trial->arena, tree));
    require(trial, (outcome.verdict == VERDICT_PROVED) == may_be_output(trial, tree), "member");
}

static void compare_typecheck_of_input(void *argument) {
    Trial *trial = argument;
    Outcome outcome =
        decide(trial, CLAIM_TYPECHECK, automaton_of_tree(trial->arena, trial->input), trial->to);
    bool outside = has_output_outside(trial);
    require(trial, outcome.verdict == VERDICT_PROVED ? !outside : outside || trial->has_large,
            "typecheck of one input");
}

static void compare_typecheck(void *argument) {
    Trial *trial = argument;
    Outcome outcome = decide(trial, CLAIM_TYPECHECK, trial->model.inputs, trial->to);
    if (outcome.verdict == VERDICT_PROVED) {
        require(trial, !trial->any_outside, "a proof of typecheck");
    } else if (outcome.input != NONE && tree_size(trial->context, outcome.input) < BOUND) {
        trial->input = outcome.input;
        interpret(trial);
        require(trial, has_output_outside(trial) || trial->has_large, "a counterexample");
    }
}

static void run_trial(Trial *trial, Span inputs) {
    ModelCase *model = &trial->model;
    Machines machines = {0};
    StageSyntax stage = *stage_parse(trial->arena, "random.tt", bytes_of(model->text));
    if (model->translate)
        stage.translate = model->translate;
    stage_translate(trial->arena, &stage, automaton_alphabet(trial->arena, model->inputs), &machines);
    trial->stages = pipeline_of(machines);
    trial->to = random_type(trial->arena, trial->random, model->outputs, 3);
    for (uint32_t i = 0; i < INPUTS_EACH; i++) {
        trial->input = inputs.at[random_below(trial->random, random_below(trial->random, inputs.size) + 1)];
        if (!attempt(trial, interpret))
            continue;
        trial->any_outside |= has_output_outside(trial);
        compare_kernel(trial);
        attempt(trial, compare_run);
        attempt(trial, compare_member);
        attempt(trial, compare_typecheck_of_input);
    }
    attempt(trial, compare_typecheck);
}

void check_model(Context *context, uint32_t rounds, ModelCase (*generate)(Arena *arena, Random *random)) {
    Tally tally = {0};
    Span inputs = EMPTY_SPAN;
    for (uint32_t round = 0; round < rounds; round++) {
        Random random = {round};
        Arena *arena = arena_new(context->arena);
        Trial trial = {arena, context, &random, &tally, .model = generate(arena, &random)};
        if (!trial.model.inputs)
            trial.model.inputs = automaton_universal(arena, small_alphabet(arena));
        if (!trial.model.outputs.size)
            trial.model.outputs = small_alphabet(arena);
        if (!round)
            inputs = reference_trees(context->arena, trial.model.inputs, trial.model.input_size, 500).trees;
        run_trial(&trial, inputs);
        arena_free(arena);
    }
    for (Question question = 0; question < QUESTION_COUNT; question++)
        CU_ASSERT(min_u32(tally.answers[question][false], tally.answers[question][true]) >= rounds / 8);
    CU_ASSERT(tally.given_up <= tally.attempts / 10);
}
