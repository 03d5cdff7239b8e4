/* What one run shares: memory, symbols, trees, limits and the way errors travel.
 *
 * Library code neither prints nor exits. It raises an error, which unwinds to the nearest context_try, and
 * that returns it. Whatever was allocated on the way belongs to an arena, so nothing leaks. Never raise
 * through the frames of another library: in a callback, use context_try and stop that library instead. */
#ifndef CORE_CONTEXT_H
#define CORE_CONTEXT_H

#include "core/names.h"
#include <setjmp.h>

typedef enum {
    ERROR_NONE,
    ERROR_INPUT,    /* bad usage, input or I/O */
    ERROR_LIMIT,    /* the time or memory limit, or another reason to say UNKNOWN */
    ERROR_EFFORT,   /* the allowance of one context_attempt ran out; never leaves it */
    ERROR_REJECTED, /* a certificate or an archive failed a check */
    ERROR_INTERNAL, /* a fault of this program */
} ErrorKind;

/* Lines and columns count from 1, in characters. Zero, or a NULL file, means not known. */
typedef struct {
    const char *file;
    uint32_t line, column;
} Place;

enum { MESSAGE_SIZE = 4096 };

typedef struct {
    ErrorKind kind;
    char message[MESSAGE_SIZE]; /* begins with "file:line:column: " as far as that is known */
} Error;

struct Context {
    Arena *arena;
    Names symbols; /* see symbol.h */
    Ids fresh_symbols;
    Interner trees;             /* see tree.h */
    VEC(const char *) warnings; /* for the command to show */

    size_t memory_used, memory_limit;
    double deadline; /* on the clock of context_now, or 0 */
    uint64_t work, next_poll, work_limit;
    const char *activity; /* such as "composing the stages"; progress and a limit's message name it */
    void (*on_progress)(const Context *context, void *listener); /* called every few milliseconds of work */
    void *listener;

    jmp_buf *handler;
    Error error;
};

/* NULL where there is no memory. The context starts with no limits. */
Context *context_new(void);
void context_free(Context *context);

/* Runs `task(argument)`. False where it raised an error, which is then in context->error. */
bool context_try(Context *context, void (*task)(void *), void *argument);

/* Runs `task(argument)` for at most `effort` units of work. False where that was not enough; any other error
 * passes on. Work is counted, not timed, so that the same inputs always give the same certificate. */
bool context_attempt(Context *context, uint64_t effort, void (*task)(void *), void *argument);

_Noreturn void raise_error(Context *context, ErrorKind kind, const char *format, ...) PRINTF_LIKE(3, 4);

/* Raises ERROR_INPUT. */
_Noreturn void raise_at(Context *context, Place place, const char *format, ...) PRINTF_LIKE(3, 4);

/* Passes on the error that context_try returned. */
_Noreturn void raise_again(Context *context);
_Noreturn void context_out_of_memory(Context *context);

/* Adds a warning, unless the same one is there. */
void context_warn(Context *context, const char *format, ...) PRINTF_LIKE(2, 3);

/* Seconds on a monotonic clock. */
double context_now(void);
void context_poll(Context *context);

/* Counts work, in units of about one hash lookup, and raises an error past a limit. Every loop that input can
 * make long calls this. */
static inline void context_spend(Context *context, uint64_t units) {
    context->work += units;
    if (context->work >= context->next_poll)
        context_poll(context);
}

#endif
