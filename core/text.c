#include "core/text.h"

#include <stdio.h>

enum { FIRST_CAPACITY = 64 };

/* Makes room for `more` bytes and a NUL. */
static void reserve(Text *text, size_t more) {
    if (text->at && more < text->capacity - text->size)
        return;
    size_t capacity = text->capacity ? text->capacity * 2 : FIRST_CAPACITY;
    if (capacity <= text->size + more)
        capacity = text->size + more + 1;
    text->at = arena_grow(text->arena, text->at, text->capacity, capacity);
    text->capacity = capacity;
}

void text_append(Text *text, Bytes bytes) {
    reserve(text, bytes.size);
    if (bytes.size)
        memcpy(text->at + text->size, bytes.at, bytes.size);
    text->size += bytes.size;
    text->at[text->size] = '\0';
}

void text_put(Text *text, const char *string) {
    text_append(text, bytes_of(string));
}

void text_char(Text *text, char byte) {
    text_append(text, (Bytes){&byte, 1});
}

void text_vprintf(Text *text, const char *format, va_list arguments) {
    va_list again;
    va_copy(again, arguments);
    int size = vsnprintf(NULL, 0, format, again);
    va_end(again);
    if (size < 0)
        return;
    reserve(text, (size_t)size);
    text->size += (size_t)vsnprintf(text->at + text->size, (size_t)size + 1, format, arguments);
}

void text_printf(Text *text, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    text_vprintf(text, format, arguments);
    va_end(arguments);
}

void text_cut(Text *text, size_t size) {
    if (size < text->size) {
        text->size = size;
        text->at[size] = '\0';
    }
}

const char *arena_printf(Arena *arena, const char *format, ...) {
    Text text = {.arena = arena};
    va_list arguments;
    va_start(arguments, format);
    text_vprintf(&text, format, arguments);
    va_end(arguments);
    return text_string(&text);
}
