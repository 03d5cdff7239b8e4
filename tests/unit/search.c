/* Every kind of claim about random pipelines, against the plain semantics, with the checker confirming each
 * proof. */
#include "prover/certify.h"
#include "prover/search/prove.h"
#include "prover/search/query.h"
#include "tests/support/random_machine.h"
#include "tests/support/reference.h"
#include <stdio.h>

enum { BOUND = 50, INPUT_SIZE = 5, MAX_INPUTS = 12, EFFORT = 1 << 19 };

typedef struct {
    Arena *arena;
    Random random;
    Statement statement;
    bool guards;
    Outcome outcome;
} Trial;

typedef struct {
    uint32_t proved, refuted, unknown;
} Tally;

static Trial trial_new(Context *context, uint64_t seed, uint32_t stage_count) {
    Trial trial = {arena_new(context->arena), {seed}, .statement.claim.max_exceptions = NONE};
    Arena *arena = trial.arena;
    Machines stages = {0};
    while (stages.size < stage_count) {
        MachineOptions options = random_options(&trial.random);
        options.total |= stage_count > 1 && random_below(&trial.random, 2);
        PUSH(arena, stages, random_machine(arena, &trial.random, options));
        trial.guards |= machine_has_guards(LAST(stages));
    }
    Span alphabet = small_alphabet(arena);
    trial.statement.stages = pipeline_of(stages);
    trial.statement.from = random_below(&trial.random, 3)
                               ? random_type(arena, &trial.random, alphabet, 3)
                               : automaton_of_tree(arena, random_tree(context, &trial.random, alphabet, 7));
    trial.statement.to = random_type(arena, &trial.random, alphabet, 3);
    return trial;
}

static Span sample_inputs(const Trial *trial) {
    const Automaton *from = trial->statement.from;
    Span inputs = from->tree != NONE ? (Span){&from->tree, 1}
                                     : reference_trees(trial->arena, from, INPUT_SIZE, BOUND).trees;
    return (Span){inputs.at, min_u32(inputs.size, MAX_INPUTS)};
}

static TreeSet outputs_on(const Trial *trial, Tree input) {
    return reference_run_pipeline(trial->arena, trial->statement.stages, input, BOUND);
}

/* Whether an output shows that the claim about all inputs is false, or that a membership is true. */
static bool is_goal(const Trial *trial, Tree output) {
    return reference_accepts(trial->statement.to, output) != (trial->statement.claim.kind == CLAIM_TYPECHECK);
}

static bool is_listed(const Trial *trial, Tree output) {
    for (uint32_t i = 0; i < trial->outcome.exceptions.size; i++)
        if (trial->outcome.exceptions.at[i] == output)
            return true;
    return false;
}

static bool may_hold(TreeSet set, Tree tree) {
    return !set.complete || tree == NONE || set_contains(set.trees, tree);
}

static bool agrees_on_all_inputs(const Trial *trial) {
    Span inputs = sample_inputs(trial);
    for (uint32_t i = 0; i < inputs.size; i++) {
        TreeSet outputs = outputs_on(trial, inputs.at[i]);
        if (trial->statement.claim.total && !outputs.trees.size && outputs.complete)
            return false;
        for (uint32_t j = 0; j < outputs.trees.size; j++)
            if (is_goal(trial, outputs.trees.at[j]) && !is_listed(trial, outputs.trees.at[j]))
                return false;
    }
    Tree barren = trial->outcome.barren;
    return trial->outcome.exceptions.size <= trial->statement.claim.max_exceptions &&
           (barren == NONE || !outputs_on(trial, barren).trees.size);
}

static bool agrees_on_one_input(const Trial *trial) {
    const Outcome *outcome = &trial->outcome;
    Pipeline stages = trial->statement.stages;
    if (!reference_accepts(trial->statement.from, outcome->input))
        return false;
    if (outcome->proof.argument == ARGUMENT_NO_OUTPUT)
        return !outputs_on(trial, outcome->input).trees.size;
    Tree before = outcome->input, last = LAST(outcome->outputs);
    for (uint32_t i = 0; i < stages.size && before != NONE; before = outcome->outputs.at[i++])
        if (!may_hold(reference_run(trial->arena, stages.at[i], before, BOUND), outcome->outputs.at[i]))
            return false;
    if (outcome->proof.argument == ARGUMENT_EXCEPTIONS &&
        outcome->exceptions.size <= trial->statement.claim.max_exceptions)
        return false;
    return last == NONE || (is_goal(trial, last) && may_hold(outputs_on(trial, outcome->input), last));
}

static void run_prover(void *argument) {
    Trial *trial = argument;
    trial->outcome = prove(trial->arena, &trial->statement, NULL);
}

static void run_checker(void *argument) {
    Trial *trial = argument;
    Certificate certificate = {trial->statement, trial->outcome.verdict, .proof = trial->outcome.proof};
    certify(trial->arena, &certificate, NULL);
}

/* NULL where all is well. */
static const char *fault_of(Trial *trial, Tally *tally) {
    Context *context = arena_context(trial->arena);
    if (!context_attempt(context, EFFORT, run_prover, trial)) {
        tally->unknown++;
        return NULL;
    }
    const Outcome *outcome = &trial->outcome;
    if (outcome->verdict == VERDICT_UNKNOWN) {
        tally->unknown++;
        bool exceptions = trial->statement.claim.max_exceptions != NONE;
        return (trial->guards && trial->statement.from->tree == NONE) || exceptions ? NULL : outcome->reason;
    }
    *(outcome->verdict == VERDICT_PROVED ? &tally->proved : &tally->refuted) += 1;
    bool universal = (outcome->verdict == VERDICT_PROVED) != (trial->statement.claim.kind == CLAIM_MEMBER);
    if (!(universal ? agrees_on_all_inputs : agrees_on_one_input)(trial))
        return "the plain semantics disagrees";
    return context_try(context, run_checker, trial) ? NULL : context->error.message;
}

/* An output on some sample input, where there is one, or else any tree. */
static Tree likely_output(Trial *trial) {
    Span inputs = sample_inputs(trial), outputs = EMPTY_SPAN;
    if (inputs.size && random_below(&trial->random, 3))
        outputs = outputs_on(trial, inputs.at[random_below(&trial->random, inputs.size)]).trees;
    Tree output = outputs.size ? outputs.at[random_below(&trial->random, outputs.size)] : NONE;
    Context *context = arena_context(trial->arena);
    if (output != NONE && tree_size(context, output) < BOUND)
        return output;
    return random_tree(context, &trial->random, small_alphabet(trial->arena), INPUT_SIZE);
}

static void try_claims(Context *context, Claim claim) {
    Tally tally = {0};
    uint32_t rounds = test_rounds(300);
    for (uint32_t seed = 0; seed < rounds; seed++) {
        Trial trial = trial_new(context, seed, seed % 16 ? 1 + seed % 3 : 0);
        trial.statement.claim = claim;
        if (claim.max_exceptions != NONE)
            trial.statement.claim.max_exceptions = random_below(&trial.random, claim.max_exceptions + 1);
        if (claim.kind == CLAIM_MEMBER)
            trial.statement.to = automaton_of_tree(trial.arena, likely_output(&trial));
        const char *fault = fault_of(&trial, &tally);
        if (fault)
            (void)printf("seed %u: %s\n", seed, fault);
        CU_ASSERT_PTR_NULL(fault);
        arena_free(trial.arena);
    }
    (void)printf("%u proved, %u refuted, %u unknown ", tally.proved, tally.refuted, tally.unknown);
    CU_ASSERT(tally.proved > rounds / 10 && tally.refuted > rounds / 10 && tally.unknown < rounds / 10);
}

static void typecheck(Context *context) {
    try_claims(context, (Claim){CLAIM_TYPECHECK, false, NONE});
}

static void total(Context *context) {
    try_claims(context, (Claim){CLAIM_TYPECHECK, true, NONE});
}

static void never(Context *context) {
    try_claims(context, (Claim){CLAIM_NEVER, false, NONE});
}

static void member(Context *context) {
    try_claims(context, (Claim){CLAIM_MEMBER, false, NONE});
}

static void exceptions(Context *context) {
    try_claims(context, (Claim){CLAIM_TYPECHECK, false, 3});
}

static void total_with_exceptions(Context *context) {
    try_claims(context, (Claim){CLAIM_TYPECHECK, true, 3});
}

typedef struct {
    const Trial *trial;
    const Automaton *type;
} Inference;

static void run_inference(void *argument) {
    Inference *inference = argument;
    const Statement *statement = &inference->trial->statement;
    Query query = {statement->stages, statement->from, statement->to,
                   statement->claim.kind == CLAIM_TYPECHECK ? SEEK_OUTSIDE : SEEK_INSIDE};
    inference->type = query_infer(inference->trial->arena, &query);
}

static void inferred_types_are_exact(Context *context) {
    uint32_t compared = 0, rounds = test_rounds(300);
    for (uint32_t seed = 0; seed < rounds; seed++) {
        Trial trial = trial_new(context, seed, 1 + seed % 2);
        trial.statement.claim.kind = seed % 4 < 2 ? CLAIM_TYPECHECK : CLAIM_NEVER;
        Inference inference = {&trial, NULL};
        Span inputs = !trial.guards && context_attempt(context, EFFORT, run_inference, &inference)
                          ? sample_inputs(&trial)
                          : EMPTY_SPAN;
        for (uint32_t i = 0; i < inputs.size; i++) {
            TreeSet outputs = outputs_on(&trial, inputs.at[i]);
            bool has_goal = false;
            for (uint32_t j = 0; j < outputs.trees.size; j++)
                has_goal |= is_goal(&trial, outputs.trees.at[j]);
            if (!has_goal && !outputs.complete)
                continue;
            CU_ASSERT_EQUAL(reference_accepts(inference.type, inputs.at[i]), has_goal == (seed % 4 >= 2));
            compared++;
        }
        arena_free(trial.arena);
    }
    CU_ASSERT(compared > rounds);
}

int main(void) {
    return RUN_SUITE(TEST(typecheck), TEST(total), TEST(never), TEST(member), TEST(exceptions),
                     TEST(total_with_exceptions), TEST(inferred_types_are_exact));
}
