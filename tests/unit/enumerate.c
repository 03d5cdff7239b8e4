/* The list of outputs, against the plain semantics. */
#include "prover/enumerate/outputs.h"
#include "prover/enumerate/sample.h"
#include "tests/support/random_machine.h"
#include "tests/support/reference.h"

enum { BOUND = 50, NODE_LIMIT = 1 << 16, MAX_INPUT_SIZE = 4 };

/* The type of the inputs is finite here, so the two lists can be compared whole. */
static bool compare_lists(Arena *arena, Pipeline stages, Span inputs) {
    Ids expected = {0}, listed = {0};
    Automaton *from = automaton_new(arena);
    for (uint32_t i = 0; i < inputs.size; i++) {
        TreeSet outputs = reference_run_pipeline(arena, stages, inputs.at[i], BOUND);
        if (!outputs.complete)
            return false;
        ids_append(arena, &expected, outputs.trees);
        automaton_add_all(from, automaton_of_tree(arena, inputs.at[i]));
    }
    automaton_finish(from);
    ids_make_set(&expected);

    Enumeration *enumeration = enumeration_new(arena, stages, from, NODE_LIMIT);
    for (Tree output; listed.size <= expected.size && (output = enumeration_next(enumeration)) != NONE;)
        PUSH(arena, listed, output);
    CU_ASSERT_EQUAL(listed.size, expected.size);
    ids_make_set(&listed);
    CU_ASSERT_EQUAL(span_compare(ids_span(listed), ids_span(expected)), 0);
    return expected.size > 1;
}

static void lists_each_output_once(Context *context) {
    Random random = {1};
    uint32_t telling = 0, rounds = test_rounds(300);
    for (uint32_t round = 0; round < rounds; round++) {
        Arena *arena = arena_new(context->arena);
        Machines stages = {0};
        for (uint32_t count = random_below(&random, 3); count > 0; count--)
            PUSH(arena, stages, random_machine(arena, &random, random_options(&random)));
        const Automaton *type = random_type(arena, &random, small_alphabet(arena), 3);
        Span inputs = reference_trees(arena, type, MAX_INPUT_SIZE, BOUND).trees;
        telling += compare_lists(arena, pipeline_of(stages), inputs);
        arena_free(arena);
    }
    CU_ASSERT(telling > rounds / 10);
}

/* Under tight bounds a sample must still hold only outputs, and own up to those that it lacks. */
static void samples_are_honest(Context *context) {
    Random random = {2};
    uint32_t whole = 0, partial = 0, rounds = test_rounds(2000);
    for (uint32_t round = 0; round < rounds; round++) {
        Arena *arena = arena_new(context->arena);
        const Machine *machine = random_machine(arena, &random, random_options(&random));
        Tree input = random_tree(context, &random, small_alphabet(arena), 6);
        SampleBounds bounds = {1 + random_below(&random, 6), random_below(&random, 4),
                               1 + random_below(&random, 200)};
        Sample sample = sample_outputs(arena, (Pipeline){&machine, 1}, input, bounds);
        uint32_t count = sample.trees.size;
        ids_make_set(&sample.trees);
        CU_ASSERT(count == sample.trees.size && count <= bounds.members);
        TreeSet found = {ids_span(sample.trees), !sample.cut_members && !sample.cut_stays && !sample.gave_up};
        CU_ASSERT(reference_agree(found, reference_run(arena, machine, input, BOUND)));
        *(found.complete ? &whole : &partial) += count > 0;
        arena_free(arena);
    }
    CU_ASSERT(whole > rounds / 20 && partial > rounds / 20);
}

int main(void) {
    return RUN_SUITE(TEST(lists_each_output_once), TEST(samples_are_honest));
}
