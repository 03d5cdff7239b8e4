/* Numbers strings 0, 1, 2... in order of first sight. A string comes with a tag, such as a rank, and equal
 * strings with different tags are different names. The arena owns the copies, and they never move. */
#ifndef CORE_NAMES_H
#define CORE_NAMES_H

#include "core/intern.h"

typedef struct {
    Interner rows; /* tag, length, then the bytes padded with at least one NUL */
    Ids scratch;
} Names;

static inline Names names_new(Arena *arena) {
    return (Names){.rows = {.arena = arena}};
}

uint32_t names_add(Names *names, Bytes text, uint32_t tag);

/* NONE where the name is new. */
uint32_t names_find(Names *names, Bytes text, uint32_t tag);

static inline uint32_t names_count(const Names *names) {
    return intern_count(&names->rows);
}

static inline uint32_t names_tag(const Names *names, uint32_t name) {
    return intern_row(&names->rows, name).at[0];
}

/* A NUL byte follows the text. */
static inline Bytes names_text(const Names *names, uint32_t name) {
    Span row = intern_row(&names->rows, name);
    return (Bytes){(const char *)(row.at + 2), row.at[1]};
}

#endif
