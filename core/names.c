#include "core/names.h"

#include "core/context.h"
#include <string.h>

static Span pack(Names *names, Bytes text, uint32_t tag) {
    if (text.size >= NONE)
        context_out_of_memory(arena_context(names->rows.arena));
    uint32_t size = (uint32_t)(text.size / sizeof(uint32_t)) + 3;
    ids_fill(names->rows.arena, &names->scratch, size, 0);
    uint32_t *row = names->scratch.at;
    row[0] = tag;
    row[1] = (uint32_t)text.size;
    row[size - 1] = 0;
    if (text.size)
        memcpy(row + 2, text.at, text.size);
    return (Span){row, size};
}

uint32_t names_add(Names *names, Bytes text, uint32_t tag) {
    return intern(&names->rows, pack(names, text, tag));
}

uint32_t names_find(Names *names, Bytes text, uint32_t tag) {
    return intern_find(&names->rows, pack(names, text, tag), EMPTY_SPAN);
}
