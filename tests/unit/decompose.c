/* Every decomposition keeps the relation, and its pieces are of the classes that its theorem promises. */
#include "core/algebra/decompose.h"
#include "core/algebra/bottom_up_survey.h"
#include "core/algebra/improve.h"
#include "core/tree.h"
#include "tests/support/reference.h"
#include "tests/support/relation.h"

typedef const char *(*Decomposition)(Arena *arena, const Machine *machine, Span alphabet, Machines *pieces);
typedef void (*Promise)(const Profile *original, Profiles pieces);

/* With no options, every kind of machine is tried, and some may be refused. */
static void expect_decomposition(Context *context, Decomposition decomposition, const MachineOptions *options,
                                 Promise promise) {
    Random random = {context->work};
    uint32_t compared = 0, rounds = test_rounds(100);
    for (uint32_t round = 0; round < rounds; round++) {
        Arena *arena = arena_new(context->arena);
        Span alphabet = small_alphabet(arena);
        const Machine *machine = random_machine(arena, &random, options ? *options : random_options(&random));
        Machines pieces = {0};
        if (decomposition(arena, machine, alphabet, &pieces)) {
            CU_ASSERT(!options && !pieces.size);
        } else {
            Profile original = profile_of(arena, machine, alphabet, KEEP_AXIOM);
            promise(&original, profiles_of(arena, pipeline_of(pieces), alphabet));
            compared += expect_same_relation(arena, &random, (Pipeline){&machine, 1},
                                             read_back(arena, pipeline_of(pieces), alphabet));
        }
        arena_free(arena);
    }
    CU_ASSERT(compared > rounds / 2);
}

static void promise_of_yield(const Profile *original, Profiles pieces) {
    bool defers_choice = original->lazy && !profile_is_function(original);
    CU_ASSERT_EQUAL_FATAL(pieces.size, defers_choice ? 3 : 2);
    CU_ASSERT(!pieces.at[0].parameters && !pieces.at[0].lets && !pieces.at[0].deleting);
    if ((defers_choice && !original->staying) || profile_is_function(original))
        CU_ASSERT(profile_is_function(&pieces.at[0]));
    CU_ASSERT(pieces.at[1].states <= 1 && !pieces.at[1].copying && !pieces.at[1].nondeterministic);
    CU_ASSERT(!defers_choice || (pieces.at[2].states <= 1 && !pieces.at[2].parameters));
}

static void top_down_and_yield(Context *context) {
    expect_decomposition(context, decompose_yield,
                         &(MachineOptions){.parameters = 2, .deterministic = true, .total = true},
                         promise_of_yield);
    expect_decomposition(context, decompose_yield,
                         &(MachineOptions){.parameters = 2, .choice = true, .failure = true},
                         promise_of_yield);
    expect_decomposition(context, decompose_yield,
                         &(MachineOptions){.parameters = 2, .passing = PASS_BY_VALUE, .lets = true},
                         promise_of_yield);
    expect_decomposition(context, decompose_yield, NULL, promise_of_yield);
}

static void promise_of_single_return(const Profile *original, Profiles pieces) {
    CU_ASSERT_EQUAL_FATAL(pieces.size, 3);
    CU_ASSERT(pieces.at[0].states == 1 && profile_is_function(&pieces.at[0]) && !pieces.at[0].copying);
    CU_ASSERT(pieces.at[1].width == 1 && !pieces.at[1].lazy);
    CU_ASSERT(original->nondeterministic || original->guarded || !pieces.at[1].nondeterministic);
    CU_ASSERT(!pieces.at[2].nondeterministic && !pieces.at[2].copying && !pieces.at[2].parameters);
}

static void multi_return_in_three_stages(Context *context) {
    MachineOptions options = {
        .parameters = 2, .passing = PASS_BY_VALUE, .lets = true, .tuples = true, .choice = true};
    expect_decomposition(context, decompose_single_return, &options, promise_of_single_return);
    expect_decomposition(context, decompose_single_return, NULL, promise_of_single_return);
}

static const char *by_way_of_bottom_up(Arena *arena, const Machine *machine, Span alphabet,
                                       Machines *pieces) {
    const BottomUp *bottom_up = NULL;
    const char *fault = decompose_bottom_up(arena, machine, alphabet, &bottom_up);
    if (!fault)
        decompose_relabelling(arena, bottom_up, alphabet, pieces);
    return fault;
}

static void promise_of_relabelling(const Profile *original, Profiles pieces) {
    CU_ASSERT(!original->parameters);
    CU_ASSERT_EQUAL_FATAL(pieces.size, 2);
    for (uint32_t i = 0; i < pieces.at[0].machine->rules.size; i++)
        CU_ASSERT(machine_expr(pieces.at[0].machine, pieces.at[0].machine->rules.at[i].body)->depth <= 2);
    CU_ASSERT(!pieces.at[0].copying && !pieces.at[0].deleting && !pieces.at[0].lets);
    CU_ASSERT(!pieces.at[1].nondeterministic && !pieces.at[1].lets && !pieces.at[1].parameters);
}

static void bottom_up_and_relabelling(Context *context) {
    expect_decomposition(context, by_way_of_bottom_up,
                         &(MachineOptions){.linear = true, .choice = true, .lets = true, .tuples = true},
                         promise_of_relabelling);
    expect_decomposition(context, by_way_of_bottom_up, &(MachineOptions){.deterministic = true},
                         promise_of_relabelling);
    expect_decomposition(context, by_way_of_bottom_up, NULL, promise_of_relabelling);
}

static void extended_rules_stay_linear(Context *context) {
    Arena *arena = context->arena;
    Span alphabet = small_alphabet(arena);
    const Machine *machine =
        machine_of_text(arena,
                        "model top-down q(f(f($x, $y), $z)) -> f(q($x), f(q($y), p($z)))"
                        " q(g(g($x))) -> q($x) q(*) -> * p($x) -> g(q($x)) | r($x) r($x) -> p($x) | q($x)",
                        alphabet);
    const BottomUp *bottom_up = NULL;
    CU_ASSERT_PTR_NULL_FATAL(decompose_bottom_up(arena, machine, alphabet, &bottom_up));
    BottomUpProfile profile = bottom_up_profile(arena, bottom_up);
    CU_ASSERT(!profile.copying && !profile.deleting);
    const Machine *again = bottom_up_translate(arena, bottom_up, alphabet);
    CU_ASSERT(expect_same_relation(arena, &(Random){1}, (Pipeline){&machine, 1}, (Pipeline){&again, 1}) > 0);
    machine = machine_of_text(arena, "model top-down q($x) -> g(q($x)) q(a) -> a", alphabet);
    CU_ASSERT_PTR_NOT_NULL(
        strstr(decompose_bottom_up(arena, machine, alphabet, &bottom_up), "consume input"));
}

/* The outputs of the runs in which no stage but the first more than halves its input. */
static TreeSet thrifty_outputs(Arena *arena, Pipeline stages, Tree input) {
    Context *context = arena_context(arena);
    TreeSet trees = {arena_span(arena, SPAN(input)), true};
    for (uint32_t i = 0; trees.complete && i < stages.size; i++) {
        Ids next = {0};
        for (uint32_t j = 0; trees.complete && j < trees.trees.size; j++) {
            TreeSet outputs = reference_run(arena, stages.at[i], trees.trees.at[j], 200);
            trees.complete = outputs.complete && next.size < 200;
            for (uint32_t k = 0; k < outputs.trees.size; k++)
                if (!i ||
                    tree_size(context, trees.trees.at[j]) <= 2 * tree_size(context, outputs.trees.at[k]))
                    PUSH(arena, next, outputs.trees.at[k]);
        }
        ids_make_set(&next);
        trees.trees = ids_span(next);
    }
    return trees;
}

typedef struct {
    Arena *arena;
    Machines stages, pieces;
    const char *fault;
} Attempt;

static void make_garbage_free(void *argument) {
    Attempt *attempt = argument;
    attempt->fault = decompose_garbage_free(attempt->arena, pipeline_of(attempt->stages),
                                            small_alphabet(attempt->arena), &attempt->pieces);
}

static uint32_t check_garbage_free(Arena *arena, Random *random, Pipeline stages, Pipeline pieces) {
    Profiles profiles = profiles_of(arena, pieces, small_alphabet(arena));
    CU_ASSERT(!profiles.at[0].parameters && !profiles.at[0].copying);
    for (uint32_t i = 1; i < profiles.size; i++)
        CU_ASSERT(!profiles.at[i].nested && !profiles.at[i].lets);
    expect_same_relation(arena, random, stages, pieces);
    uint32_t compared = 0;
    for (uint32_t size = 1; size <= 7; size++) {
        Tree input = random_tree(arena_context(arena), random, small_alphabet(arena), size);
        TreeSet wanted = reference_run_pipeline(arena, stages, input, 50),
                found = thrifty_outputs(arena, pieces, input);
        CU_ASSERT(!found.complete || reference_agree(wanted, found));
        compared += found.complete && found.trees.size;
    }
    return compared;
}

/* The form is non-elementary in size, so those that grow large are passed over. */
static void garbage_free_form(Context *context) {
    Random random = {9};
    uint32_t compared[2] = {0}, rounds = test_rounds(120);
    for (uint32_t round = 0; round < rounds; round++) {
        Attempt attempt = {.arena = arena_new(context->arena)};
        for (uint32_t i = 0; i <= round % 2; i++) {
            MachineOptions options =
                round % 3 ? (MachineOptions){.parameters = 1, .choice = true} : random_options(&random);
            options.states = 2;
            PUSH(attempt.arena, attempt.stages, random_machine(attempt.arena, &random, options));
        }
        if (context_attempt(context, 100000, make_garbage_free, &attempt) && !attempt.fault)
            compared[round % 2] += check_garbage_free(attempt.arena, &random, pipeline_of(attempt.stages),
                                                      pipeline_of(attempt.pieces));
        arena_free(attempt.arena);
    }
    CU_ASSERT(compared[0] > rounds / 4);
    CU_ASSERT(compared[1] > rounds / 8);
}

int main(void) {
    return RUN_SUITE(TEST(top_down_and_yield), TEST(multi_return_in_three_stages),
                     TEST(bottom_up_and_relabelling), TEST(extended_rules_stay_linear),
                     TEST(garbage_free_form));
}
