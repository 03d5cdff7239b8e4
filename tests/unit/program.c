/* Transducer files against their source-level meaning: the translation, the writer, and verdicts about them.
 */
#include "core/outline.h"
#include "format/native/write.h"
#include "format/stage.h"
#include "prover/search/prove.h"
#include "prover/search/query.h"
#include "tests/support/random_machine.h"
#include "tests/support/random_program.h"
#include <stdio.h>

enum { BOUND = 40, EFFORT = 300000 };

static const Machine *translate(Arena *arena, Bytes text, Span alphabet) {
    Machines machines = {0};
    stage_translate(arena, stage_parse(arena, "test.tt", text), alphabet, &machines);
    return machines.at[0];
}

static void expect(bool condition, Arena *arena, Bytes source, Tree input) {
    CU_ASSERT(condition);
    if (condition)
        return;
    Text text = {.arena = arena};
    native_write_tree(&text, input);
    printf("\n%s\non %s\n", source.at, text_string(&text));
}

static void random_programs_keep_their_meaning(Context *context) {
    Random random = {1};
    uint32_t rounds = test_rounds(1500), telling = 0;
    for (uint32_t round = 0; round < rounds; round++) {
        Arena *arena = arena_new(context->arena);
        Span alphabet = random_program_alphabet(arena);
        const RandomProgram *program = random_program(arena, &random);
        Bytes text = random_program_text(arena, program);
        const Machine *machine = translate(arena, text, alphabet);
        for (uint32_t i = 0; i < 8; i++) {
            Tree input = random_tree(context, &random, alphabet, 1 + i);
            TreeSet wanted = random_program_run(arena, program, input, BOUND);
            TreeSet found = reference_run(arena, machine, input, BOUND);
            expect(reference_agree(wanted, found), arena, text, input);
            telling += wanted.complete && found.complete && found.trees.size;
        }
        arena_free(arena);
    }
    CU_ASSERT(telling > rounds * 3);
}

static void expect_same_outputs(Arena *arena, Random *random, const Machine *a, const Machine *b,
                                Bytes source) {
    for (uint32_t i = 0; i < 4; i++) {
        Tree input = random_tree(a->context, random, small_alphabet(arena), 2 + i);
        expect(reference_agree(reference_run(arena, a, input, BOUND), reference_run(arena, b, input, BOUND)),
               arena, source, input);
    }
}

static void written_machines_read_back(Context *context) {
    Random random = {2};
    for (uint32_t round = 0; round < test_rounds(1000); round++) {
        Arena *arena = arena_new(context->arena);
        Span alphabet = random_program_alphabet(arena);
        const Machine *machine =
            round % 2
                ? random_machine(arena, &random, random_options(&random))
                : translate(arena, random_program_text(arena, random_program(arena, &random)), alphabet);
        Text text = {.arena = arena};
        native_write_machine(&text, machine);
        expect_same_outputs(arena, &random, machine, translate(arena, text_bytes(&text), alphabet),
                            text_bytes(&text));
        arena_free(arena);
    }
}

/* Lets that hide one another's variables, around uses of all that are left. */
static uint32_t let_chain(Machine *machine, Random *random, uint32_t scope, uint32_t length) {
    Symbol pair = symbol_named(machine->context, "f", 2);
    uint32_t uses[] = {expr_variable(machine, random_below(random, scope)),
                       expr_variable(machine, random_below(random, scope))};
    if (!length)
        return expr_node(machine, pair, uses);
    uint32_t first = scope - (random_below(random, 4) ? 0 : random_below(random, scope));
    uint32_t kind = random_below(random, 8);
    uint32_t bound = kind == 0   ? expr_tuple(machine, SPAN(uses[0], uses[1]))
                     : kind == 1 ? expr_choice(machine, 1, SPAN(uses[0], uses[1]))
                     : kind == 2 ? let_chain(machine, random, scope, length / 2)
                     : kind == 3 ? expr_call(machine, 0, 1, NULL)
                     : kind == 4 ? expr_copy(machine, SPAN(uses[0], uses[1]))
                                 : expr_node(machine, pair, uses);
    return expr_let(machine, first, bound, let_chain(machine, random, first + 1 + !kind, length - 1));
}

static Machine *chain_machine(Arena *arena, Random random) {
    Machine *machine = machine_new(arena);
    machine_add_state(machine, "main", 0, 1);
    machine_add_state(machine, "chain", 2, 1);
    uint32_t leaf = expr_copy(machine, EMPTY_SPAN),
             z = expr_node(machine, symbol_named(machine->context, "z", 0), NULL);
    uint32_t start = expr_call(machine, 1, STAY, SPAN(z, expr_call(machine, 0, 0, NULL)).at);
    machine_add_rule(machine, (Rule){.state = 0, .match = MATCH_OTHER, .key = 0, .body = leaf});
    machine_add_rule(machine, (Rule){.state = 0, .match = MATCH_OTHER, .key = 2, .body = start});
    machine_add_rule(
        machine,
        (Rule){.state = 1, .match = MATCH_OTHER, .key = 2, .body = let_chain(machine, &random, 2, 12)});
    return machine;
}

static void outlining_keeps_the_meaning_of_lets(Context *context) {
    for (uint32_t round = 0; round < test_rounds(300); round++) {
        Arena *arena = arena_new(context->arena);
        Random random = {round};
        Machine *whole = chain_machine(arena, random), *cut = chain_machine(arena, random);
        machine_outline(cut);
        machine_finish(whole);
        machine_finish(cut);
        CU_ASSERT(cut->states.size > whole->states.size);
        expect_same_outputs(arena, &random, whole, cut, bytes_of("a chain of lets"));
        arena_free(arena);
    }
}

typedef struct {
    Arena *arena;
    Random *random;
    const RandomProgram *program;
    Bytes text;
    Pipeline stages;
} Trial;

static void try_one_input(Trial *trial, Tree input) {
    Arena *arena = trial->arena;
    TreeSet wanted = random_program_run(arena, trial->program, input, BOUND);
    if (!wanted.complete)
        return;
    Run run = query_run(arena, &(Query){.stages = trial->stages}, input, NONE);
    expect(run.found ? set_contains(wanted.trees, LAST(run.trees)) : !wanted.trees.size, arena, trial->text,
           input);
    Tree output = wanted.trees.size && random_below(trial->random, 2)
                      ? wanted.trees.at[random_below(trial->random, wanted.trees.size)]
                      : random_tree(arena_context(arena), trial->random, small_alphabet(arena), 2);
    Statement statement = {{CLAIM_MEMBER, false, NONE},
                           automaton_of_tree(arena, input),
                           automaton_of_tree(arena, output),
                           .stages = trial->stages};
    Verdict verdict = set_contains(wanted.trees, output) ? VERDICT_PROVED : VERDICT_REFUTED;
    expect(prove(arena, &statement, NULL).verdict == verdict, arena, trial->text, input);
}

static bool some_output_is_in(const Automaton *type, TreeSet outputs, bool inside) {
    for (uint32_t i = 0; i < outputs.trees.size; i++)
        if (reference_accepts(type, outputs.trees.at[i]) == inside)
            return true;
    return false;
}

static void try_types(Trial *trial, Span alphabet, ClaimKind kind) {
    Arena *arena = trial->arena;
    Statement statement = {{kind, false, NONE},
                           random_type(arena, trial->random, alphabet, 2),
                           random_type(arena, trial->random, alphabet, 2),
                           .stages = trial->stages};
    Outcome outcome = prove(arena, &statement, NULL);
    CU_ASSERT(outcome.verdict != VERDICT_UNKNOWN || trial->program->compares);
    bool refuted = outcome.verdict == VERDICT_REFUTED;
    Span inputs = refuted ? (Span){&outcome.input, 1} : reference_trees(arena, statement.from, 4, 10).trees;
    for (uint32_t i = 0; outcome.verdict != VERDICT_UNKNOWN && i < inputs.size; i++) {
        TreeSet outputs = random_program_run(arena, trial->program, inputs.at[i], BOUND);
        bool faulty = some_output_is_in(statement.to, outputs, kind == CLAIM_NEVER);
        expect(refuted ? faulty || !outputs.complete : !faulty, arena, trial->text, inputs.at[i]);
    }
}

static void run_trial(void *argument) {
    Trial *trial = argument;
    Span alphabet = random_program_alphabet(trial->arena);
    const Machine *machine = translate(trial->arena, trial->text, alphabet);
    trial->stages = (Pipeline){&machine, 1};
    try_one_input(trial, random_tree(machine->context, trial->random, alphabet, 6));
    try_types(trial, alphabet, random_below(trial->random, 2) ? CLAIM_TYPECHECK : CLAIM_NEVER);
}

static void verdicts_agree_with_the_source(Context *context) {
    Random random = {3};
    uint32_t rounds = test_rounds(400), finished = 0;
    for (uint32_t round = 0; round < rounds; round++) {
        Arena *arena = arena_new(context->arena);
        const RandomProgram *program = random_program(arena, &random);
        Trial trial = {arena, &random, program, .text = random_program_text(arena, program)};
        finished += context_attempt(context, EFFORT, run_trial, &trial);
        arena_free(arena);
    }
    CU_ASSERT(finished > rounds / 10 * 9);
}

int main(void) {
    return RUN_SUITE(TEST(random_programs_keep_their_meaning), TEST(written_machines_read_back),
                     TEST(outlining_keeps_the_meaning_of_lets), TEST(verdicts_agree_with_the_source));
}
