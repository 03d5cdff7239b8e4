#include "tests/support/reading.h"

#include "format/native/read.h"
#include "tests/support/random_machine.h"
#include "tests/support/reference.h"
#include <stdio.h>

Tree tree_of(Context *context, const char *text) {
    return native_read_tree(context->arena, "x", bytes_of(text));
}

bool type_has(const Automaton *type, const char *tree) {
    return reference_accepts(type, tree_of(type->context, tree));
}

typedef struct {
    Arena *arena;
    void (*read)(Arena *arena, Bytes text);
    const char *text;
} Attempt;

static void attempt(void *argument) {
    Attempt *reading = argument;
    reading->read(reading->arena, bytes_of(reading->text));
}

void expect_refusals(Context *context, void (*read)(Arena *arena, Bytes text), const Refusal *refusals,
                     size_t count) {
    for (size_t i = 0; i < count; i++) {
        const char *wanted = arena_printf(context->arena, "x:%s", refusals[i].message);
        bool accepted = context_try(context, attempt, &(Attempt){context->arena, read, refusals[i].text});
        bool right = !accepted && context->error.kind == ERROR_INPUT &&
                     strncmp(context->error.message, wanted, strlen(wanted)) == 0;
        CU_ASSERT(right);
        if (!right)
            printf("\n  %.200s\n    wanted %s\n    found  %s", refusals[i].text, wanted,
                   accepted ? "no error" : context->error.message);
    }
}

void expect_types_read_back(Context *context, void (*write)(Text *text, const Automaton *type),
                            Automaton *(*read)(Arena *arena, const char *file, Bytes raw)) {
    static const char *const names[] = {"a",    "T0", "q0",  "start", "Final", "in",
                                        "=x y", "#",  "a:0", "",      "\"\n->"};
    Random random = {1};
    for (uint32_t round = 0; round < test_rounds(300); round++) {
        Arena *arena = arena_new(context->arena);
        Ids alphabet = {0};
        for (uint32_t i = 0; i < 4; i++)
            PUSH(arena, alphabet,
                 symbol_named(context, names[random_below(&random, COUNT_OF(names))], i % 3));
        ids_make_set(&alphabet);
        Automaton *type = random_type(arena, &random, ids_span(alphabet), 4);
        type->state_names.size = 0;
        for (uint32_t i = random_below(&random, type->state_count + 1); i > 0; i--)
            PUSH(arena, type->state_names, names[random_below(&random, COUNT_OF(names))]);
        Text text = {.arena = arena};
        write(&text, type);
        TreeSet before = reference_trees(arena, type, 5, 1000);
        TreeSet after = reference_trees(arena, read(arena, "x", text_bytes(&text)), 5, 1000);
        CU_ASSERT(before.complete && span_compare(before.trees, after.trees) == 0);
        arena_free(arena);
    }
}

bool has_warning(const Context *context, const char *part) {
    for (uint32_t i = 0; i < context->warnings.size; i++)
        if (strstr(context->warnings.at[i], part))
            return true;
    return false;
}
