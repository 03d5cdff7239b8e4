/* Certificates written and read back, on seeded random claims. */
#include "format/certificate/read.h"
#include "prover/certify.h"
#include "prover/search/prove.h"
#include "tests/support/random_machine.h"
#include "tests/support/reference.h"

enum { SEARCH_EFFORT = 200000 };

typedef struct {
    Arena *arena;
    Certificate certificate;
} Search;

static void search(void *argument) {
    Search *task = argument;
    Outcome outcome = prove(task->arena, &task->certificate.statement, NULL);
    task->certificate.verdict = outcome.verdict;
    task->certificate.proof = outcome.proof;
}

static Statement random_statement(Arena *arena, Random *random) {
    Span alphabet = small_alphabet(arena);
    Machines stages = {0};
    for (uint32_t count = random_below(random, 3); count; count--)
        PUSH(arena, stages, random_machine(arena, random, random_options(random)));
    Statement statement = {.claim = {random_below(random, 3), false, NONE}, .stages = pipeline_of(stages)};
    statement.from = random_type(arena, random, alphabet, 3);
    statement.to = statement.claim.kind == CLAIM_MEMBER
                       ? automaton_of_tree(arena, random_tree(arena_context(arena), random, alphabet, 5))
                       : random_type(arena, random, alphabet, 3);
    statement.claim.total = statement.claim.kind == CLAIM_TYPECHECK && random_below(random, 3) == 0;
    return statement;
}

static void free_context(void *context) {
    context_free(context);
}

/* One that numbers the symbols in another order than their names, and than small_alphabet does. */
static Arena *other_context(Arena *owner) {
    Context *context = context_new();
    arena_defer(owner, free_context, context);
    symbol_named(context, "g", 1);
    symbol_named(context, "unused", 0);
    symbol_named(context, "b", 0);
    symbol_named(context, "f", 2);
    return context->arena;
}

static void another_context_writes_the_same_bytes(Context *context) {
    Random random = {6};
    const Key *key = key_generate(context->arena);
    uint32_t rounds = test_rounds(400), verdicts[2] = {0};
    for (uint32_t round = 0; round < rounds; round++) {
        Arena *arena = arena_new(context->arena);
        Search task = {arena, {.statement = random_statement(arena, &random)}};
        PUSH(arena, task.certificate.sources, (Attachment){"z", {"\0\xff", 2}});
        PUSH(arena, task.certificate.sources, (Attachment){"a", bytes_of("")});
        if (context_attempt(context, SEARCH_EFFORT, search, &task) &&
            task.certificate.verdict != VERDICT_UNKNOWN) {
            verdicts[task.certificate.verdict]++;
            Certified first = certify(arena, &task.certificate, key);
            Arena *other = other_context(arena);
            Outline outline = outline_read(other, first.bytes);
            Certificate read = certificate_read(other, &outline);
            CU_ASSERT(digest_equal(digest_of(outline.statement), first.statement));
            CU_ASSERT(bytes_equal(certificate_write(other, &read, key), first.bytes));
            CU_ASSERT(read.statement.claim.kind != CLAIM_MEMBER || read.statement.to->tree != NONE);
        }
        arena_free(arena);
    }
    CU_ASSERT(verdicts[VERDICT_PROVED] > rounds / 8 && verdicts[VERDICT_REFUTED] > rounds / 8);
}

static void a_machine_keeps_its_meaning_and_names(Context *context) {
    Random random = {7};
    Arena *arena = context->arena;
    const Key *key = key_generate(arena);
    Span alphabet = small_alphabet(arena);
    Automaton *nothing = automaton_new(arena);
    automaton_add_state(nothing, "Void");
    automaton_finish(nothing);
    for (uint32_t round = 0; round < test_rounds(100); round++) {
        const Machine *machine = random_machine(arena, &random, random_options(&random));
        Search task = {arena,
                       {.statement = {{CLAIM_NEVER, false, NONE}, nothing, nothing, {&machine, 1}, NULL}}};
        search(&task);
        Outline outline = outline_read(arena, certify(arena, &task.certificate, key).bytes);
        Statement read = certificate_read(arena, &outline).statement;
        CU_ASSERT_STRING_EQUAL(automaton_state_name(read.from, 0), "Void");
        CU_ASSERT_STRING_EQUAL(LAST(read.stages.at[0]->states).name, LAST(machine->states).name);
        Tree input = random_tree(context, &random, alphabet, 6);
        CU_ASSERT(reference_agree(reference_run(arena, machine, input, 50),
                                  reference_run(arena, read.stages.at[0], input, 50)));
    }
}

static void certify_task(void *argument) {
    const Search *task = argument;
    certify(task->arena, &task->certificate, NULL);
}

static void a_wrong_proof_gives_no_verdict(Context *context) {
    Arena *arena = context->arena;
    const Automaton *a = automaton_of_tree(arena, tree_make(context, symbol_named(context, "a", 0), NULL));
    Search task = {arena, {.statement = {{CLAIM_TYPECHECK, false, NONE}, a, a, {0}, NULL}}};
    search(&task);
    CU_ASSERT(context_try(context, certify_task, &task));
    task.certificate.verdict = VERDICT_REFUTED;
    CU_ASSERT_FALSE(context_try(context, certify_task, &task));
    CU_ASSERT_EQUAL(context->error.kind, ERROR_INTERNAL);
}

int main(void) {
    return RUN_SUITE(TEST(another_context_writes_the_same_bytes), TEST(a_machine_keeps_its_meaning_and_names),
                     TEST(a_wrong_proof_gives_no_verdict));
}
