/* Each search alone. In a race the quickest wins nearly every small claim, so the others are tried here. */
#include "prover/search/copies.h"
#include "prover/search/guess.h"
#include "prover/search/inclusion.h"
#include "prover/search/join.h"
#include "prover/search/match.h"
#include "prover/search/output.h"
#include "prover/search/relay.h"
#include "prover/search/sample.h"
#include "tests/support/trial.h"
#include <stdio.h>

enum { INPUT_SIZE = 7, NODE_LIMIT = 1000 };

typedef struct Attempt Attempt;
struct Attempt {
    void (*search)(Attempt *attempt);
    bool on_tree;
    uint32_t tactic;
    Trial trial;
    Aim aim;
    bool answered;
};

/* `output` may be NONE where it is not known. */
static void answer(Attempt *attempt, bool found, Chain chain, Tree output) {
    Trial *trial = &attempt->trial;
    bool member = trial->statement.claim.kind == CLAIM_MEMBER;
    Outcome *outcome = &trial->outcome;
    *outcome = (Outcome){.verdict = found == member ? VERDICT_PROVED : VERDICT_REFUTED,
                         .proof.argument = found ? ARGUMENT_WITNESS : ARGUMENT_UNIVERSAL,
                         .input = trial->statement.from->tree,
                         .barren = NONE};
    PUSH(trial->arena, outcome->proof.chains, chain);
    ids_fill(trial->arena, &outcome->outputs, trial->statement.stages.size, NONE);
    if (outcome->outputs.size)
        LAST(outcome->outputs) = output;
    attempt->answered = true;
}

static void answer_by(Attempt *attempt, Solved solved, Tree output) {
    Chain chain = {0};
    if (!solved.tower)
        return;
    chain_extend(attempt->trial.arena, &chain, &solved);
    answer(attempt, solved.some, chain, output);
}

static void by_tower(Attempt *attempt) {
    Arena *arena = attempt->trial.arena;
    const Automaton *from = attempt->trial.statement.from;
    Tower *tower = aim_tower(arena, &attempt->aim, attempt->tactic);
    Table *table = tower_solve_tree(arena, tower, from->tree);
    bool found = value_goal(table->values, table_value(table, from->tree, table->start_call)) != NONE;
    if (!(found ? tactic_is_under : tactic_is_over)(&attempt->aim, attempt->tactic))
        return;
    /* The two may come from different runs, so only one is shown. */
    bool first = attempt->tactic != TACTIC_PLAIN;
    Tree tree = !found  ? NONE
                : first ? first_output(table, from->tree, NODE_LIMIT).tree
                        : last_output(arena, &attempt->aim, from->tree, TRIAL_EFFORT / 16);
    answer_by(attempt, (Solved){tower, attempt->aim.end, cover_of_tree(arena, from, table), found},
              first ? NONE : tree);
    if (first)
        attempt->trial.outcome.outputs.at[0] = tree;
}

static void by_guess(Attempt *attempt) {
    Guess guess =
        guess_on_tree(attempt->trial.arena, &attempt->aim, attempt->trial.statement.from->tree, true);
    if (guess.answer != ANSWER_UNDECIDED)
        answer(attempt, guess.answer == ANSWER_YES, guess.chain, guess.output);
}

static void by_match(Attempt *attempt) {
    Arena *arena = attempt->trial.arena;
    const Statement *statement = &attempt->trial.statement;
    if (!machine_is_by_name(statement->stages.at[0]))
        return;
    const Matcher *matcher =
        match_output(arena, statement->stages.at[0], statement->from->tree, statement->to->tree);
    if (!matcher)
        return;
    Chain chain = {0};
    PUSH(arena, chain.steps, match_step(arena, matcher, statement->from, statement->to));
    answer(attempt, true, chain, statement->to->tree);
}

static void by_states(Attempt *attempt) {
    answer_by(attempt, join_states(attempt->trial.arena, &attempt->aim, attempt->trial.statement.from), NONE);
}

static void by_shapes(Attempt *attempt) {
    answer_by(attempt, join_shapes(attempt->trial.arena, &attempt->aim, attempt->trial.statement.from), NONE);
}

static void by_relay(Attempt *attempt) {
    Chain chain = relay_chain(attempt->trial.arena, &attempt->aim, attempt->trial.statement.from);
    if (chain.steps.size)
        answer(attempt, false, chain, NONE);
}

/* An input found must have a goal, by the plain semantics. */
static bool check_input(void *state, Tree input) {
    const Trial *trial = state;
    TreeSet outputs = trial_outputs(trial, input);
    bool has_goal = !outputs.complete;
    for (uint32_t i = 0; i < outputs.trees.size; i++)
        has_goal |= trial_is_goal(trial, outputs.trees.at[i]);
    CU_ASSERT(has_goal && reference_accepts(trial->statement.from, input));
    return true;
}

static void by_split(Attempt *attempt) {
    Arena *arena = attempt->trial.arena;
    Tower *tower = aim_tower(arena, &attempt->aim, attempt->tactic);
    Split split = tower_split(arena, tower, attempt->trial.statement.from, SPLIT_FIND_GOAL);
    if (split.found == NONE)
        answer_by(attempt, (Solved){tower, attempt->aim.end, split.cover, false}, NONE);
    else if (tactic_is_under(&attempt->aim, attempt->tactic))
        check_input(&attempt->trial, split.found);
}

static void by_inclusion(Attempt *attempt) {
    Trial *trial = &attempt->trial;
    bool join = attempt->tactic == TACTIC_MERGE;
    Inclusion result = inclusion_search(trial->arena, &attempt->aim, trial->statement.from, join);
    CU_ASSERT(join ? result.found == NONE : !result.step != (result.found == NONE));
    if (result.found != NONE)
        check_input(trial, result.found);
    if (result.step) {
        Chain chain = {0};
        PUSH(trial->arena, chain.steps, result.step);
        answer(attempt, false, chain, NONE);
    }
}

static void run_attempt(void *argument) {
    Attempt *attempt = argument;
    attempt->search(attempt);
}

static Attempt set_up(Context *context, Attempt attempt, uint32_t seed, uint32_t stage_count) {
    ClaimKind kind = attempt.search == by_match ? CLAIM_MEMBER : (ClaimKind)(seed / 3 % 3);
    attempt.trial = trial_new(context, seed, stage_count, (Claim){kind, false, NONE});
    Trial *trial = &attempt.trial;
    Statement *statement = &trial->statement;
    Span inputs = trial_inputs(trial);
    if (attempt.on_tree && statement->from->tree == NONE)
        statement->from = automaton_of_tree(
            trial->arena,
            inputs.size ? inputs.at[inputs.size - 1]
                        : random_tree(context, &trial->random, small_alphabet(trial->arena), INPUT_SIZE));
    attempt.aim = aim_new(trial->arena, statement->stages, statement->from, statement->to,
                          statement->claim.kind != CLAIM_TYPECHECK);
    return attempt;
}

static void try_search(Context *context, Attempt kind) {
    uint32_t answered = 0,
             rounds = test_rounds(kind.search == by_match || kind.search == by_inclusion ? 1000 : 200);
    for (uint32_t seed = 0; seed < rounds; seed++) {
        uint32_t stage_count = kind.search == by_inclusion ? 0 : kind.search == by_match ? 1 : 1 + seed % 3;
        Attempt attempt = set_up(context, kind, seed, stage_count);
        bool ended = context_attempt(context, TRIAL_EFFORT, run_attempt, &attempt);
        const char *fault = ended && attempt.answered ? trial_fault(&attempt.trial) : NULL;
        if (fault)
            (void)printf("tactic %u, seed %u: %s\n", kind.tactic, seed, fault);
        CU_ASSERT_PTR_NULL(fault);
        answered += attempt.answered;
        arena_free(attempt.trial.arena);
    }
    CU_ASSERT(answered > rounds / 50);
}

static void towers(Context *context) {
    static const uint32_t TACTICS[] = {TACTIC_PLAIN,  TACTIC_MERGE,
                                       TACTIC_COPIES, TACTIC_COPIES | TACTIC_UNDER,
                                       TACTIC_EXACT,  TACTIC_EXACT | TACTIC_UNDER};
    for (size_t i = 0; i < COUNT_OF(TACTICS); i++)
        try_search(context, (Attempt){by_tower, true, .tactic = TACTICS[i]});
}

static void guesses(Context *context) {
    try_search(context, (Attempt){by_guess, .on_tree = true});
}

static void matches(Context *context) {
    try_search(context, (Attempt){by_match, .on_tree = true});
}

static void joins(Context *context) {
    try_search(context, (Attempt){.search = by_states});
    try_search(context, (Attempt){.search = by_shapes});
    try_search(context, (Attempt){.search = by_relay});
}

static void splits(Context *context) {
    try_search(context, (Attempt){by_split, .tactic = TACTIC_PLAIN});
    try_search(context, (Attempt){by_split, .tactic = TACTIC_MERGE});
}

static void inclusions(Context *context) {
    try_search(context, (Attempt){by_inclusion, .tactic = TACTIC_PLAIN});
    try_search(context, (Attempt){by_inclusion, .tactic = TACTIC_MERGE});
}

static void by_sample(Attempt *attempt) {
    Arena *arena = attempt->trial.arena;
    Table *table = tower_table(arena, aim_tower(arena, &attempt->aim, TACTIC_UNDER), NULL, true);
    attempt->answered =
        sample_inputs(arena, attempt->trial.statement.from, table, (Confirmer){check_input, &attempt->trial});
}

static void samples(Context *context) {
    uint32_t found = 0, rounds = test_rounds(200);
    for (uint32_t seed = 0; seed < rounds; seed++) {
        Attempt attempt = set_up(context, (Attempt){.search = by_sample}, seed, 1);
        found += context_attempt(context, TRIAL_EFFORT, run_attempt, &attempt) && attempt.answered;
        arena_free(attempt.trial.arena);
    }
    CU_ASSERT(found > rounds / 4);
}

int main(void) {
    return RUN_SUITE(TEST(towers), TEST(guesses), TEST(matches), TEST(joins), TEST(splits), TEST(inclusions),
                     TEST(samples));
}
