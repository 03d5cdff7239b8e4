/* The containers, trees and types of core/. */
#include "core/heap.h"
#include "core/reach.h"
#include "core/trim.h"
#include "tests/support/suite.h"

static void tables_keep_what_they_are_given(Context *context) {
    Interner rows = {.arena = context->arena};
    Map map = {.arena = context->arena};
    for (uint32_t i = 0; i < 5000; i++) {
        CU_ASSERT_EQUAL(intern_pair(&rows, SPAN(i / 7), SPAN(i, i)), i);
        map_put(&map, i, NONE, i * 3);
    }
    for (uint32_t i = 0; i < 5000; i++) {
        CU_ASSERT_EQUAL(intern(&rows, SPAN(i / 7, i, i)), i);
        CU_ASSERT_EQUAL(intern_find(&rows, SPAN(i / 7, i), EMPTY_SPAN), NONE);
        CU_ASSERT_EQUAL(map_get(&map, i, NONE), i * 3);
        CU_ASSERT_EQUAL(map_get(&map, i, 0), NONE);
    }
}

static void a_heap_sorts(Context *context) {
    Random random = {1};
    Heap heap = {0};
    for (uint32_t i = 0; i < 500; i++)
        heap_push(context->arena, &heap, random_below(&random, 50), i);
    for (double last = 0; heap.size;) {
        Weighed next = heap_pop(&heap);
        CU_ASSERT(next.weight >= last);
        last = next.weight;
    }
}

static void allocate_forever(void *context) {
    for (;;)
        arena_alloc(((Context *)context)->arena, 1000, 1);
}

static void work_forever(void *context) {
    for (;;)
        context_spend(context, 1);
}

static void limits_come_back_as_errors(Context *context) {
    CU_ASSERT_FALSE(context_attempt(context, 1000, work_forever, context));
    CU_ASSERT_EQUAL(context->work, 1000);
    context->memory_limit = 1 << 20;
    CU_ASSERT_FALSE(context_try(context, allocate_forever, context));
    CU_ASSERT_EQUAL(context->error.kind, ERROR_LIMIT);
}

static void a_type_runs_on_a_deep_tree(Context *context) {
    Symbol z = symbol_named(context, "z", 0), s = symbol_named(context, "s", 1);
    Automaton *type = automaton_new(context->arena);
    uint32_t even = automaton_add_state(type, "Even"), odd = automaton_add_state(type, "Odd");
    uint32_t empty = automaton_add_state(type, NULL), root = automaton_add_state(type, NULL);
    automaton_add_transition(type, z, NULL, even);
    automaton_add_transition(type, s, &even, odd);
    automaton_add_transition(type, s, &odd, even);
    automaton_add_transition(type, s, &empty, even);
    automaton_add_epsilon(type, odd, root);
    automaton_add_final(type, root);
    automaton_finish(type);
    Tree zero = tree_make(context, z, NULL), tree = zero;
    for (uint32_t i = 0; i < 100000; i++)
        tree = tree_make(context, s, &tree);
    const Automaton *trimmed = automaton_trim(context->arena, type);
    CU_ASSERT_EQUAL(trimmed->state_count, 3);
    CU_ASSERT_FALSE(automaton_accepts(trimmed, tree));
    CU_ASSERT(automaton_accepts(trimmed, tree_make(context, s, &tree)));
    CU_ASSERT_EQUAL(automaton_example(type), tree_make(context, s, &zero));
    CU_ASSERT_EQUAL((uint32_t)tree_size(context, tree), 100001);
}

int main(void) {
    return RUN_SUITE(TEST(tables_keep_what_they_are_given), TEST(a_heap_sorts),
                     TEST(limits_come_back_as_errors), TEST(a_type_runs_on_a_deep_tree));
}
