#include "tests/support/relation.h"

#include "format/native/write.h"
#include "format/stage.h"
#include "tests/support/reference.h"
#include <stdio.h>

enum { INPUTS = 8, BOUND = 60 };

static void show(Arena *arena, Pipeline expected, Pipeline actual, Tree input) {
    Text text = {.arena = arena};
    text_put(&text, "\n# They differ on ");
    native_write_tree(&text, input);
    for (uint32_t i = 0; i < expected.size + actual.size; i++) {
        text_put(&text, i < expected.size ? "\n# Expected:\n" : "\n# Actual:\n");
        native_write_machine(&text, i < expected.size ? expected.at[i] : actual.at[i - expected.size]);
    }
    fputs(text_string(&text), stderr);
}

uint32_t expect_same_relation(Arena *arena, Random *random, Pipeline expected, Pipeline actual) {
    uint32_t compared = 0;
    for (uint32_t i = 0; i < INPUTS; i++) {
        Tree input = random_tree(arena_context(arena), random, small_alphabet(arena), 1 + i * 3 / 4);
        TreeSet wanted = reference_run_pipeline(arena, expected, input, BOUND);
        TreeSet found = reference_run_pipeline(arena, actual, input, BOUND);
        if (!reference_agree(wanted, found)) {
            show(arena, expected, actual, input);
            CU_FAIL_FATAL("the relations differ");
        }
        compared += wanted.complete && found.complete && wanted.trees.size;
    }
    return compared;
}

const Machine *machine_of_text(Arena *arena, const char *text, Span alphabet) {
    Machines machines = {0};
    stage_translate(arena, stage_parse(arena, "test.tt", bytes_of(text)), alphabet, &machines);
    CU_ASSERT_EQUAL_FATAL(machines.size, 1);
    return machines.at ? machines.at[0] : NULL;
}

Pipeline read_back(Arena *arena, Pipeline stages, Span alphabet) {
    Machines read = {0};
    for (uint32_t i = 0; i < stages.size; i++) {
        Text text = {.arena = arena};
        native_write_machine(&text, stages.at[i]);
        PUSH(arena, read, machine_of_text(arena, text_string(&text), alphabet));
        alphabet = machine_output_alphabet(arena, LAST(read), alphabet);
    }
    return pipeline_of(read);
}
