#include "core/context.h"

#include "core/text.h"
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

enum { POLL_INTERVAL = 1 << 15, MEGABYTE = 1 << 20 };

Context *context_new(void) {
    Context *context = calloc(1, sizeof *context);
    if (!context)
        return NULL;
    context->arena = arena_root(context);
    if (!context->arena) {
        free(context);
        return NULL;
    }
    context->symbols = names_new(context->arena);
    context->trees = (Interner){.arena = context->arena};
    context->memory_limit = SIZE_MAX / 2;
    context->work_limit = UINT64_MAX;
    context->activity = "working";
    return context;
}

void context_free(Context *context) {
    if (context)
        arena_free(context->arena);
    free(context);
}

bool context_try(Context *context, void (*task)(void *), void *argument) {
    jmp_buf handler;
    jmp_buf *const outer = context->handler;
    context->handler = &handler;
    if (setjmp(handler)) {
        context->handler = outer;
        return false;
    }
    task(argument);
    context->handler = outer;
    return true;
}

bool context_attempt(Context *context, uint64_t effort, void (*task)(void *), void *argument) {
    uint64_t outer_limit = context->work_limit;
    if (context->work < outer_limit && effort < outer_limit - context->work)
        context->work_limit = context->work + effort;
    context->next_poll = context->work;
    bool done = context_try(context, task, argument);
    context->work_limit = outer_limit;
    if (!done && (context->error.kind != ERROR_EFFORT || context->work >= outer_limit))
        raise_again(context);
    return done;
}

_Noreturn void raise_again(Context *context) {
    if (!context->handler)
        abort();
    longjmp(*context->handler, 1);
}

/* The arguments may point into the previous message. */
static void PRINTF_LIKE(3, 0) set_message(Error *error, Place place, const char *format, va_list arguments) {
    char message[MESSAGE_SIZE];
    int used = 0;
    if (place.file && place.line && place.column)
        used = snprintf(message, sizeof message, "%.1024s:%u:%u: ", place.file, place.line, place.column);
    else if (place.file && place.line)
        used = snprintf(message, sizeof message, "%.1024s:%u: ", place.file, place.line);
    else if (place.file)
        used = snprintf(message, sizeof message, "%.1024s: ", place.file);
    (void)vsnprintf(message + used, sizeof message - (size_t)used, format, arguments);
    memcpy(error->message, message, strlen(message) + 1);
}

_Noreturn void raise_error(Context *context, ErrorKind kind, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    set_message(&context->error, (Place){0}, format, arguments);
    va_end(arguments);
    context->error.kind = kind;
    raise_again(context);
}

_Noreturn void raise_at(Context *context, Place place, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    set_message(&context->error, place, format, arguments);
    va_end(arguments);
    context->error.kind = ERROR_INPUT;
    raise_again(context);
}

_Noreturn void context_out_of_memory(Context *context) {
    if (context->memory_limit < SIZE_MAX / 2)
        raise_error(context, ERROR_LIMIT, "the memory limit of %zu MB was reached while %s",
                    context->memory_limit / MEGABYTE, context->activity);
    raise_error(context, ERROR_LIMIT, "memory ran out while %s", context->activity);
}

void context_warn(Context *context, const char *format, ...) {
    Text text = {.arena = context->arena};
    va_list arguments;
    va_start(arguments, format);
    text_vprintf(&text, format, arguments);
    va_end(arguments);
    for (uint32_t i = 0; i < context->warnings.size; i++)
        if (strcmp(context->warnings.at[i], text_string(&text)) == 0)
            return;
    PUSH(context->arena, context->warnings, text_string(&text));
}

double context_now(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec * 1e-9;
}

void context_poll(Context *context) {
    if (context->deadline > 0 && context_now() > context->deadline)
        raise_error(context, ERROR_LIMIT, "the time limit was reached while %s", context->activity);
    if (context->work >= context->work_limit)
        raise_error(context, ERROR_EFFORT, "the allowance of work ran out");
    uint64_t left = context->work_limit - context->work;
    context->next_poll = context->work + (left < POLL_INTERVAL ? left : POLL_INTERVAL);
    if (context->on_progress)
        context->on_progress(context, context->listener);
}
