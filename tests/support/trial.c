#include "tests/support/trial.h"

#include "prover/certify.h"

enum { BOUND = 50, INPUT_SIZE = 5, MAX_INPUTS = 12 };

static Trial random_statement(Context *context, uint64_t seed, uint32_t stage_count) {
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

Span trial_inputs(const Trial *trial) {
    const Automaton *from = trial->statement.from;
    Span inputs = from->tree != NONE ? (Span){&from->tree, 1}
                                     : reference_trees(trial->arena, from, INPUT_SIZE, BOUND).trees;
    return (Span){inputs.at, min_u32(inputs.size, MAX_INPUTS)};
}

TreeSet trial_outputs(const Trial *trial, Tree input) {
    return reference_run_pipeline(trial->arena, trial->statement.stages, input, BOUND);
}

bool trial_is_goal(const Trial *trial, Tree output) {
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
    Span inputs = trial_inputs(trial);
    for (uint32_t i = 0; i < inputs.size; i++) {
        TreeSet outputs = trial_outputs(trial, inputs.at[i]);
        if (trial->statement.claim.total && !outputs.trees.size && outputs.complete)
            return false;
        for (uint32_t j = 0; j < outputs.trees.size; j++)
            if (trial_is_goal(trial, outputs.trees.at[j]) && !is_listed(trial, outputs.trees.at[j]))
                return false;
    }
    Tree barren = trial->outcome.barren;
    return trial->outcome.exceptions.size <= trial->statement.claim.max_exceptions &&
           (barren == NONE || !trial_outputs(trial, barren).trees.size);
}

static bool agrees_on_one_input(const Trial *trial) {
    const Outcome *outcome = &trial->outcome;
    Pipeline stages = trial->statement.stages;
    if (!reference_accepts(trial->statement.from, outcome->input))
        return false;
    if (outcome->proof.argument == ARGUMENT_NO_OUTPUT)
        return !trial_outputs(trial, outcome->input).trees.size;
    Tree before = outcome->input, last = LAST(outcome->outputs);
    for (uint32_t i = 0; i < stages.size && before != NONE; before = outcome->outputs.at[i++])
        if (!may_hold(reference_run(trial->arena, stages.at[i], before, BOUND), outcome->outputs.at[i]))
            return false;
    if (outcome->proof.argument == ARGUMENT_EXCEPTIONS &&
        outcome->exceptions.size <= trial->statement.claim.max_exceptions)
        return false;
    return last == NONE ||
           (trial_is_goal(trial, last) && may_hold(trial_outputs(trial, outcome->input), last));
}

static void run_checker(void *argument) {
    Trial *trial = argument;
    Certificate certificate = {trial->statement, trial->outcome.verdict, .proof = trial->outcome.proof};
    certify(trial->arena, &certificate, NULL);
}

const char *trial_fault(Trial *trial) {
    Context *context = arena_context(trial->arena);
    bool universal =
        (trial->outcome.verdict == VERDICT_PROVED) != (trial->statement.claim.kind == CLAIM_MEMBER);
    if (!(universal ? agrees_on_all_inputs : agrees_on_one_input)(trial))
        return "the plain semantics disagrees";
    return context_try(context, run_checker, trial) ? NULL : context->error.message;
}

/* An output on some sample input, where there is one, or else any tree. */
static Tree likely_output(Trial *trial) {
    Span inputs = trial_inputs(trial), outputs = EMPTY_SPAN;
    if (inputs.size && random_below(&trial->random, 3))
        outputs = trial_outputs(trial, inputs.at[random_below(&trial->random, inputs.size)]).trees;
    Tree output = outputs.size ? outputs.at[random_below(&trial->random, outputs.size)] : NONE;
    Context *context = arena_context(trial->arena);
    if (output != NONE && tree_size(context, output) < BOUND)
        return output;
    return random_tree(context, &trial->random, small_alphabet(trial->arena), INPUT_SIZE);
}

Trial trial_new(Context *context, uint64_t seed, uint32_t stage_count, Claim claim) {
    Trial trial = random_statement(context, seed, stage_count);
    trial.statement.claim = claim;
    if (claim.max_exceptions != NONE)
        trial.statement.claim.max_exceptions = random_below(&trial.random, claim.max_exceptions + 1);
    if (claim.kind == CLAIM_MEMBER)
        trial.statement.to = automaton_of_tree(trial.arena, likely_output(&trial));
    return trial;
}
