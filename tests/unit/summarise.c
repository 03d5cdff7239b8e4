/* Summaries and residues on random deterministic pipelines, which are longer and have larger inputs than
 * those of tactics.c, against the plain semantics and the checker. */
#include "prover/search/summarise.h"
#include "prover/search/residue.h"
#include "tests/support/trial.h"
#include <stdio.h>

enum { INPUT_SIZE = 24, BOUND = 50, MAX_OUTPUT_SIZE = 10000 };

typedef Guess Search(Arena *arena, const Aim *aim, Tree input, bool with_proof);

typedef struct {
    Search *search;
    Trial trial;
    Guess guess;
} Attempt;

static Pipeline random_pipeline(Trial *trial) {
    Machines stages = {0};
    for (uint32_t count = 2 + random_below(&trial->random, 3); stages.size < count;) {
        MachineOptions options = random_options(&trial->random);
        options.deterministic = random_below(&trial->random, 5);
        options.total = random_below(&trial->random, 3);
        options.guards &= !stages.size || !random_below(&trial->random, 8);
        options.parameters = random_below(&trial->random, 4);
        options.non_deleting = !random_below(&trial->random, 3);
        PUSH(trial->arena, stages, random_machine(trial->arena, &trial->random, options));
    }
    return pipeline_of(stages);
}

/* The wanted tree is an output on the input, or on another. */
static Trial random_membership(Context *context, uint32_t seed) {
    Trial trial = {arena_new(context->arena), {seed}, .statement.claim = {CLAIM_MEMBER, false, NONE}};
    Span alphabet = small_alphabet(trial.arena);
    trial.statement.stages = random_pipeline(&trial);
    Tree input = random_tree(context, &trial.random, alphabet, INPUT_SIZE);
    Tree other = seed % 3 ? random_tree(context, &trial.random, alphabet, INPUT_SIZE) : input;
    Span outputs = reference_run_pipeline(trial.arena, trial.statement.stages, other, BOUND).trees;
    bool fits = outputs.size && tree_size(context, outputs.at[0]) <= MAX_OUTPUT_SIZE;
    trial.statement.from = automaton_of_tree(trial.arena, input);
    trial.statement.to = automaton_of_tree(trial.arena, fits ? outputs.at[0] : other);
    return trial;
}

static void run_attempt(void *argument) {
    Attempt *attempt = argument;
    const Statement *statement = &attempt->trial.statement;
    Aim aim = aim_new(attempt->trial.arena, statement->stages, statement->from, statement->to, true);
    if (attempt->search != summarise_on_tree || summaries_suit(&aim))
        attempt->guess = attempt->search(attempt->trial.arena, &aim, statement->from->tree, true);
}

static const char *fault_of(Trial *trial, Guess guess) {
    bool found = guess.answer == ANSWER_YES;
    Outcome *outcome = &trial->outcome;
    *outcome = (Outcome){.verdict = found ? VERDICT_PROVED : VERDICT_REFUTED,
                         .proof.argument = found ? ARGUMENT_WITNESS : ARGUMENT_UNIVERSAL,
                         .input = trial->statement.from->tree,
                         .barren = NONE};
    PUSH(trial->arena, outcome->proof.chains, guess.chain);
    ids_fill(trial->arena, &outcome->outputs, trial->statement.stages.size, NONE);
    LAST(outcome->outputs) = guess.output;
    return trial_fault(trial);
}

/* Counts the answers of each kind. */
static void try_search(Context *context, Search *search, uint32_t rounds, uint32_t *answers) {
    for (uint32_t seed = 0; seed < rounds; seed++) {
        Attempt attempt = {search, random_membership(context, seed), {.answer = ANSWER_UNDECIDED}};
        context_attempt(context, TRIAL_EFFORT, run_attempt, &attempt);
        const char *fault =
            attempt.guess.answer == ANSWER_UNDECIDED ? NULL : fault_of(&attempt.trial, attempt.guess);
        if (fault)
            (void)printf("seed %u: %s\n", seed, fault);
        CU_ASSERT_PTR_NULL(fault);
        answers[attempt.guess.answer]++;
        arena_free(attempt.trial.arena);
    }
    (void)printf("%u proved, %u refuted, %u unknown ", answers[ANSWER_YES], answers[ANSWER_NO],
                 answers[ANSWER_UNDECIDED]);
}

static void summaries(Context *context) {
    uint32_t rounds = test_rounds(1000), answers[ANSWER_UNDECIDED + 1] = {0};
    try_search(context, summarise_on_tree, rounds, answers);
    CU_ASSERT(answers[ANSWER_YES] > rounds / 5 && answers[ANSWER_NO] > rounds / 5);
    CU_ASSERT(answers[ANSWER_UNDECIDED] < rounds / 3);
}

static void residues(Context *context) {
    uint32_t rounds = test_rounds(300), answers[ANSWER_UNDECIDED + 1] = {0};
    try_search(context, refute_by_residues, rounds, answers);
    CU_ASSERT(!answers[ANSWER_YES] && answers[ANSWER_NO] > rounds / 5);
}

int main(void) {
    return RUN_SUITE(TEST(summaries), TEST(residues));
}
