#include "tests/support/fuzz.h"

#include "core/reach.h"
#include "core/trim.h"
#include "format/native/read.h"
#include "format/native/write.h"
#include "format/timbuk.h"
#include <stdio.h>
#include <stdlib.h>

enum { EFFORT = 100000, MEMORY = 64 << 20 };

typedef struct {
    Context *context;
    void (*task)(Arena *arena, Bytes input);
    Bytes input;
} Job;

static void call_task(void *argument) {
    Job *job = argument;
    job->task(job->context->arena, job->input);
}

static void attempt_task(void *argument) {
    Job *job = argument;
    context_attempt(job->context, EFFORT, call_task, job);
}

static bool is_fair(const Error *error) {
    for (const char *at = error->message; *at; at++)
        if ((unsigned char)*at < ' ')
            return false;
    return error->kind == ERROR_LIMIT ||
           (error->kind == ERROR_INPUT && strncmp(error->message, FUZZ_FILE ":", strlen(FUZZ_FILE ":")) == 0);
}

void fuzz_run(void (*task)(Arena *arena, Bytes input), const uint8_t *data, size_t size) {
    Job job = {context_new(), task, {(const char *)data, size}};
    job.context->memory_limit = MEMORY;
    if (!context_try(job.context, attempt_task, &job) && !is_fair(&job.context->error)) {
        (void)fprintf(stderr, "%s\n", job.context->error.message);
        abort();
    }
    context_free(job.context);
}

static void check_like(const Automaton *type, const Automaton *copy) {
    Tree example = automaton_example(type), other = automaton_example(copy);
    if ((example == NONE) != (other == NONE))
        abort();
    if (example != NONE && (!automaton_accepts(copy, example) || !automaton_accepts(type, other)))
        abort();
}

void fuzz_check_type(Arena *arena, const Automaton *type) {
    Text native = {.arena = arena}, timbuk = {.arena = arena};
    native_write_type(&native, type);
    check_like(type, native_read_type(arena, "written", text_bytes(&native)));
    timbuk_write(&timbuk, type);
    check_like(type, timbuk_read(arena, "written", text_bytes(&timbuk)));
}
