#include "format/native/suggest.h"

#include "core/spelling.h"
#include "format/decode.h"

const char *suggest_name(Arena *arena, const Names *names, Bytes wrong) {
    Spelling spelling = spelling_of(arena_copy(arena, wrong.at, wrong.size));
    for (uint32_t i = 0; i < names_count(names); i++) {
        spelling_offer(&spelling, names_text(names, i).at);
        context_spend(arena_context(arena), 1);
    }
    if (!spelling.best)
        return "";
    return arena_printf(arena, "; did you mean `%s`?", text_excerpt(arena, bytes_of(spelling.best)));
}
