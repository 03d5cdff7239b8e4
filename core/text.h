/* A growing string in an arena. Once anything has been appended, a NUL byte follows its bytes. */
#ifndef CORE_TEXT_H
#define CORE_TEXT_H

#include "core/arena.h"
#include <stdarg.h>
#include <string.h>

/* Start one as (Text){.arena = arena}. */
typedef struct {
    Arena *arena;
    char *at;
    size_t size, capacity;
} Text;

static inline Bytes bytes_of(const char *string) {
    return (Bytes){string, strlen(string)};
}

static inline bool bytes_equal(Bytes a, Bytes b) {
    return a.size == b.size && (!a.size || memcmp(a.at, b.at, a.size) == 0);
}

void text_append(Text *text, Bytes bytes);
void text_put(Text *text, const char *string);
void text_char(Text *text, char byte);
void text_printf(Text *text, const char *format, ...) PRINTF_LIKE(2, 3);
void text_vprintf(Text *text, const char *format, va_list arguments) PRINTF_LIKE(2, 0);

/* Shortens the text to `size` bytes. */
void text_cut(Text *text, size_t size);

static inline const char *text_string(const Text *text) {
    return text->at ? text->at : "";
}

static inline Bytes text_bytes(const Text *text) {
    return (Bytes){text_string(text), text->size};
}

/* A formatted string that the arena owns. */
const char *arena_printf(Arena *arena, const char *format, ...) PRINTF_LIKE(2, 3);

#endif
