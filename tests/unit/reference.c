/* The plain semantics on cases worked out from the definitions, and the promises of the random generators. */
#include "tests/support/reference.h"
#include "core/reach.h"
#include "tests/support/random_machine.h"

enum { BOUND = 50 };

static uint32_t leaf(Machine *machine, const char *name) {
    return expr_node(machine, symbol_named(machine->context, name, 0), NULL);
}

static Machine *with_two_states(Context *context) {
    Machine *machine = machine_new(context->arena);
    machine_add_state(machine, "main", 0, 1);
    machine_add_state(machine, "helper", 1, 1);
    return machine;
}

static TreeSet run_bodies(Machine *machine, uint32_t main, uint32_t helper) {
    machine_add_rule(machine, (Rule){.state = 0, .match = MATCH_ANY, .body = main});
    machine_add_rule(machine, (Rule){.state = 1, .match = MATCH_ANY, .body = helper});
    machine_finish(machine);
    Tree input = tree_make(machine->context, symbol_named(machine->context, "a", 0), NULL);
    return reference_run(machine->arena, machine, input, BOUND);
}

/* How many outputs the helper gives where its argument is a choice of `options` leaves. */
static uint32_t count_outputs(Context *context, Passing passing, uint32_t options, bool used_twice) {
    Machine *machine = with_two_states(context);
    uint32_t y = expr_variable(machine, 0), leaves[] = {leaf(machine, "a"), leaf(machine, "b")};
    uint32_t argument = expr_choice(machine, 1, (Span){leaves, options});
    uint32_t main = passing == PASS_BY_NAME ? expr_call(machine, 1, STAY, &argument)
                                            : expr_let(machine, 0, argument, expr_call(machine, 1, STAY, &y));
    uint32_t helper =
        used_twice ? expr_node(machine, symbol_named(context, "f", 2), SPAN(y, y).at) : leaves[0];
    TreeSet outputs = run_bodies(machine, main, helper);
    CU_ASSERT(outputs.complete);
    return outputs.trees.size;
}

static void parameters_are_by_name_and_let_is_strict(Context *context) {
    CU_ASSERT_EQUAL(count_outputs(context, PASS_BY_NAME, 2, true), 4);
    CU_ASSERT_EQUAL(count_outputs(context, PASS_BY_VALUE, 2, true), 2);
    CU_ASSERT_EQUAL(count_outputs(context, PASS_BY_NAME, 0, false), 1);
    CU_ASSERT_EQUAL(count_outputs(context, PASS_BY_VALUE, 0, false), 0);
}

/* The helper gives its parameter, or calls itself; `wrap` puts a node around that call. */
static TreeSet run_loop(Context *context, bool wrap) {
    Machine *machine = with_two_states(context);
    uint32_t y = expr_variable(machine, 0), a = leaf(machine, "a"), again = expr_call(machine, 1, STAY, &y);
    if (wrap)
        again = expr_node(machine, symbol_named(context, "g", 1), &again);
    return run_bodies(machine, expr_call(machine, 1, STAY, &a), expr_choice(machine, 1, SPAN(again, y)));
}

static void stay_recursion_is_the_least_fixed_point(Context *context) {
    TreeSet finite = run_loop(context, false), infinite = run_loop(context, true);
    CU_ASSERT(finite.complete && finite.trees.size == 1);
    CU_ASSERT(!infinite.complete && infinite.trees.size == BOUND);
}

static void types_list_the_trees_that_they_accept(Context *context) {
    Arena *arena = context->arena;
    Random random = {1};
    Span alphabet = small_alphabet(arena);
    TreeSet all = reference_trees(arena, automaton_universal(arena, alphabet), 5, 1000);
    CU_ASSERT(all.complete && all.trees.size == 2 + 2 + 6 + 14 + 42);
    for (uint32_t round = 0; round < test_rounds(200); round++) {
        Automaton *type = random_type(arena, &random, alphabet, 4);
        TreeSet listed = reference_trees(arena, type, 5, 1000);
        for (uint32_t i = 0; i < all.trees.size; i++) {
            bool accepted = reference_accepts(type, all.trees.at[i]);
            CU_ASSERT_EQUAL(accepted, set_contains(listed.trees, all.trees.at[i]));
            CU_ASSERT_EQUAL(accepted, automaton_accepts(type, all.trees.at[i]));
        }
    }
}

static void random_machines_are_as_asked(Context *context) {
    Random random = {2};
    uint32_t rounds = test_rounds(3000), productive = 0, complete = 0;
    for (uint32_t round = 0; round < rounds; round++) {
        Arena *arena = arena_new(context->arena);
        MachineOptions options = random_options(&random);
        Machine *machine = random_machine(arena, &random, options);
        Tree input = random_tree(context, &random, small_alphabet(arena), 7);
        TreeSet outputs = reference_run(arena, machine, input, BOUND);
        CU_ASSERT(tree_size(context, input) <= 7);
        CU_ASSERT(!options.deterministic || outputs.trees.size <= 1);
        CU_ASSERT(!options.total || !outputs.complete || outputs.trees.size);
        CU_ASSERT(reference_agree(outputs, reference_run(arena, machine, input, 2)));
        productive += outputs.trees.size > 0;
        complete += outputs.complete;
        arena_free(arena);
    }
    CU_ASSERT(productive > rounds / 2);
    CU_ASSERT(complete > rounds / 4 * 3);
}

int main(void) {
    return RUN_SUITE(TEST(parameters_are_by_name_and_let_is_strict),
                     TEST(stay_recursion_is_the_least_fixed_point),
                     TEST(types_list_the_trees_that_they_accept), TEST(random_machines_are_as_asked));
}
