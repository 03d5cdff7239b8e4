/* Making a kernel machine smaller keeps its outputs. */
#include "core/models/simplify.h"
#include "core/models/wildcards.h"
#include "tests/support/random_machine.h"
#include "tests/support/reference.h"

enum { BOUND = 50 };

static void random_machines_keep_their_outputs(Context *context) {
    Random random = {1};
    uint32_t rounds = test_rounds(1500), smaller = 0;
    for (uint32_t round = 0; round < rounds; round++) {
        Arena *arena = arena_new(context->arena);
        Span alphabet = small_alphabet(arena);
        Machine *machine = random_machine(arena, &random, random_options(&random));
        Machine *simple = machine_simplify(arena, machine), *gathered = machine_simplify(arena, machine);
        machine_gather_wildcards(gathered, alphabet);
        Tree input = random_tree(context, &random, alphabet, 6);
        TreeSet outputs = reference_run(arena, machine, input, BOUND);
        CU_ASSERT(reference_agree(outputs, reference_run(arena, simple, input, BOUND)));
        CU_ASSERT(reference_agree(outputs, reference_run(arena, gathered, input, BOUND)));
        CU_ASSERT(simple->states.size <= machine->states.size);
        smaller += simple->rules.size < machine->rules.size;
        arena_free(arena);
    }
    CU_ASSERT(smaller > rounds / 10);
}

static void equal_states_merge_and_unused_parameters_go(Context *context) {
    Machine *machine = machine_new(context->arena);
    Symbol g = symbol_named(context, "g", 1);
    uint32_t a = expr_node(machine, symbol_named(context, "a", 0), NULL), y = expr_variable(machine, 0);
    machine->start = machine_add_state(machine, "main", 0, 1);
    uint32_t twins[] = {machine_add_state(machine, "even", 1, 1), machine_add_state(machine, "odd", 1, 1)};
    machine_add_rule(machine, (Rule){.match = MATCH_ANY, .body = expr_call(machine, twins[0], STAY, &a)});
    for (uint32_t i = 0; i < 2; i++) {
        machine_add_rule(machine,
                         (Rule){twins[i], .key = g, .body = expr_call(machine, twins[1 - i], 0, &y)});
        machine_add_rule(machine, (Rule){twins[i], MATCH_OTHER, .body = a});
    }
    machine_finish(machine);
    Machine *simple = machine_simplify(context->arena, machine);
    CU_ASSERT_EQUAL_FATAL(simple->states.size, 2);
    CU_ASSERT_EQUAL(simple->states.at[1].parameters, 0);
}

int main(void) {
    return RUN_SUITE(TEST(random_machines_keep_their_outputs),
                     TEST(equal_states_merge_and_unused_parameters_go));
}
