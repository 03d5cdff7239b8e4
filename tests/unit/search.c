/* Every kind of claim about random pipelines, against the plain semantics, with the checker confirming each
 * proof. */
#include "prover/search/query.h"
#include "tests/support/trial.h"
#include <stdio.h>

typedef struct {
    uint32_t proved, refuted, unknown;
} Tally;

static void run_prover(void *argument) {
    Trial *trial = argument;
    trial->outcome = prove(trial->arena, &trial->statement, NULL);
}

/* NULL where all is well. */
static const char *fault_of(Trial *trial, Tally *tally) {
    Context *context = arena_context(trial->arena);
    if (!context_attempt(context, TRIAL_EFFORT, run_prover, trial)) {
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
    return trial_fault(trial);
}

static void try_claims(Context *context, Claim claim) {
    Tally tally = {0};
    uint32_t rounds = test_rounds(300);
    for (uint32_t seed = 0; seed < rounds; seed++) {
        Trial trial = trial_new(context, seed, seed % 16 ? 1 + seed % 3 : 0, claim);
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
        Trial trial = trial_new(context, seed, 1 + seed % 2,
                                (Claim){seed % 4 < 2 ? CLAIM_TYPECHECK : CLAIM_NEVER, false, NONE});
        Inference inference = {&trial, NULL};
        Span inputs = !trial.guards && context_attempt(context, TRIAL_EFFORT, run_inference, &inference)
                          ? trial_inputs(&trial)
                          : EMPTY_SPAN;
        for (uint32_t i = 0; i < inputs.size; i++) {
            TreeSet outputs = trial_outputs(&trial, inputs.at[i]);
            bool has_goal = false;
            for (uint32_t j = 0; j < outputs.trees.size; j++)
                has_goal |= trial_is_goal(&trial, outputs.trees.at[j]);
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
