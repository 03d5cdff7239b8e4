/* The diagrams of an explanation: they stay small, show the fault, and follow the proof. */
#include "prover/explain/diagram.h"
#include "prover/search/prove.h"
#include "tests/support/relation.h"

/* NULL unless exactly one box is marked. */
static const Box *marked_box(Diagram diagram) {
    const Box *marked = NULL;
    uint32_t count = 0;
    for (uint32_t i = 0; i < diagram.size; i++)
        if (diagram.at[i].marked) {
            marked = &diagram.at[i];
            count++;
        }
    return count == 1 ? marked : NULL;
}

static void the_fault_is_always_drawn(Context *context) {
    Random random = {1};
    for (uint32_t round = 0; round < test_rounds(200); round++) {
        Arena *arena = arena_new(context->arena);
        Tree tree = random_tree(context, &random, small_alphabet(arena), 1 + round * 5), node = tree;
        Ids path = {0};
        while (tree_children(context, node).size && random_below(&random, 20)) {
            PUSH(arena, path, random_below(&random, tree_children(context, node).size));
            node = tree_children(context, node).at[LAST(path)];
        }
        const Box *box = marked_box(diagram_of_tree(arena, tree, false, &path));
        CU_ASSERT(box && strcmp(box->name, symbol_name(context, tree_symbol(context, node))) == 0);
        arena_free(arena);
    }
}

static void huge_trees_are_cut_short(Context *context) {
    enum { DEPTH = 200000 };
    Arena *arena = context->arena;
    Tree nil = tree_make(context, symbol_named(context, "nil", 0), NULL);
    Tree last = tree_make(context, symbol_named(context, "last", 2), (Tree[]){nil, nil}), wide = last,
         deep = last, full = nil;
    Ids along = {0}, down = {0};
    for (uint32_t i = 0; i < DEPTH; i++) {
        wide = tree_make(context, symbol_named(context, "p", 2), (Tree[]){nil, wide});
        deep = tree_make(context, symbol_named(context, "p", 2), (Tree[]){deep, nil});
        full = tree_make(context, symbol_named(context, "p", 2), (Tree[]){full, full});
    }
    ids_fill(arena, &along, DEPTH, 1);
    ids_fill(arena, &down, DEPTH, 0);
    for (uint32_t xml = 0; xml < 2; xml++) {
        const Box *box = marked_box(diagram_of_tree(arena, wide, xml, &along));
        CU_ASSERT(box && strcmp(box->name, "last") == 0);
        box = marked_box(diagram_of_tree(arena, deep, xml, &down));
        CU_ASSERT(box && strcmp(box->name, "last") == 0);
        CU_ASSERT(diagram_of_tree(arena, full, xml, NULL).size < 400);
        CU_ASSERT(strlen(label_tree(arena, full, xml)) < 200);
    }
}

/* Empty where the proof is no witness. */
static Diagram computation_of(Arena *arena, const Machine *machine, Tree input, const Automaton *to,
                              ClaimKind kind) {
    Statement statement = {{kind, false, NONE}, automaton_of_tree(arena, input), to, {&machine, 1}, NULL};
    Outcome outcome = prove(arena, &statement, NULL);
    if (outcome.verdict == VERDICT_UNKNOWN || outcome.proof.argument != ARGUMENT_WITNESS)
        return (Diagram){0};
    StepView view = {outcome.proof.chains.at[0].steps.at[0],
                     machine,
                     "",
                     named_type(arena, statement.from, "In", false),
                     named_type(arena, to, "Out", false),
                     true,
                     kind == CLAIM_TYPECHECK};
    Diagram diagram = diagram_of_computation(arena, &view);
    CU_ASSERT(diagram.size > 0);
    return diagram;
}

/* It raises an error where it cannot derive a fact. */
static void every_witness_has_a_computation(Context *context) {
    Random random = {2};
    uint32_t branching = 0, rounds = test_rounds(600);
    for (uint32_t round = 0; round < rounds; round++) {
        Arena *arena = arena_new(context->arena);
        const Machine *machine = random_machine(arena, &random, random_options(&random));
        Tree input = random_tree(context, &random, small_alphabet(arena), 8);
        const Automaton *to = random_type(arena, &random, small_alphabet(arena), 3);
        branching +=
            computation_of(arena, machine, input, to, round % 2 ? CLAIM_TYPECHECK : CLAIM_NEVER).size > 1;
        arena_free(arena);
    }
    CU_ASSERT(branching > rounds / 50);
}

static void a_computation_has_the_calls_that_were_chosen(Context *context) {
    Arena *arena = context->arena;
    const Machine *machine = machine_of_text(arena,
                                             "model macro oi main(g($x)) -> twice($x, pick($x), never($x))"
                                             " twice(a, $y, $z) -> f($y, $y) | $z"
                                             " pick(a) -> a | b | g(a) never(a) -> g(b)",
                                             small_alphabet(arena));
    Tree a = tree_make(context, symbol_named(context, "a", 0), NULL),
         b = tree_make(context, symbol_named(context, "b", 0), NULL);
    Tree output = tree_make(context, symbol_named(context, "f", 2), (Tree[]){a, b});
    Diagram diagram = computation_of(arena, machine, tree_make(context, symbol_named(context, "g", 1), &a),
                                     automaton_of_tree(arena, output), CLAIM_MEMBER);
    Text calls = {.arena = arena};
    for (uint32_t i = 0; i < diagram.size; i++)
        text_printf(&calls, "%s;", box_label(arena, &diagram.at[i]));
    CU_ASSERT(strstr(text_string(&calls), "main(g(a)) → f(a, b);twice(a, ") == text_string(&calls));
    CU_ASSERT(strstr(text_string(&calls), "pick(a) → a;") && strstr(text_string(&calls), "pick(a) → b;"));
    CU_ASSERT_EQUAL(diagram.size, 4);
}

int main(void) {
    return RUN_SUITE(TEST(the_fault_is_always_drawn), TEST(huge_trees_are_cut_short),
                     TEST(every_witness_has_a_computation),
                     TEST(a_computation_has_the_calls_that_were_chosen));
}
