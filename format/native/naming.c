#include "format/native/naming.h"

#include "format/decode.h"
#include "format/native/lexer.h"
#include "format/native/write.h"

/* One `_` stands for each run of characters that a name cannot hold. */
static void put_plain(Text *text, const char *wish) {
    for (bool gap = false; *wish;) {
        const char *start = wish;
        char tried[8] = "a";
        utf8_next(&wish);
        memcpy(tried + 1, start, (size_t)(wish - start));
        if (!name_is_plain(bytes_of(tried + !text->size))) {
            gap = text->size;
            continue;
        }
        text_put(text, gap ? "_" : "");
        text_put(text, tried + 1);
        gap = false;
    }
}

const char *naming_add(Naming *naming, const char *wish, const char *fallback) {
    Arena *arena = naming->names.rows.arena;
    Text name = {.arena = arena};
    if (wish && name_is_plain(bytes_of(wish)))
        text_put(&name, wish);
    else if (wish)
        put_plain(&name, wish);
    if (!name_is_plain(text_bytes(&name))) {
        text_cut(&name, 0);
        text_put(&name, fallback);
    }
    uint32_t base = names_find(&naming->names, text_bytes(&name), 0);
    for (size_t size = name.size; names_find(&naming->names, text_bytes(&name), 0) != NONE;) {
        text_cut(&name, size);
        text_printf(&name, "_%u", ++naming->suffixes.at[base]);
    }
    PUSH(arena, naming->suffixes, 1);
    return names_text(&naming->names, names_add(&naming->names, text_bytes(&name), 0)).at;
}

void naming_write_symbol(Naming *naming, Text *text, const char *name) {
    if (names_find(&naming->names, bytes_of(name), 0) == NONE)
        native_write_name(text, name);
    else
        native_write_quoted(text, name);
}
