#include "format/xml/legacy.h"

#include "format/libxml.h"
#include <strings.h>

static bool is_at(Bytes file, size_t at, const char *word) {
    return file.size - at >= strlen(word) && strncasecmp(file.at + at, word, strlen(word)) == 0;
}

/* The size of the file where the word does not come. */
static size_t find(Bytes file, size_t at, const char *word) {
    for (const char *first; (first = memchr(file.at + at, *word, file.size - at)); at++) {
        at = (size_t)(first - file.at);
        if (is_at(file, at, word))
            return at;
    }
    return file.size;
}

static bool claims_utf8(Bytes file) {
    if (file.size < 4 || memchr(file.at, '\0', 4))
        return false;
    if (!is_at(file, 0, "<?xml"))
        return true;
    Bytes declaration = {file.at, find(file, 0, "?>")};
    size_t encoding = find(declaration, 0, "encoding");
    if (encoding == declaration.size)
        return true;
    while (encoding < declaration.size && !is_at(declaration, encoding, "utf-8"))
        encoding++;
    return encoding < declaration.size;
}

/* The length of the UTF-8 character at a position, or 0 where there is none. */
static size_t character_size(Bytes file, size_t at) {
    int size = file.size - at < 4 ? (int)(file.size - at) : 4;
    unsigned char first = (unsigned char)file.at[at];
    return (first >= 0x80 && first < 0xc2) || xmlGetUTF8Char((const unsigned char *)file.at + at, &size) < 0
               ? 0
               : (size_t)size;
}

Bytes mend_legacy_comments(Arena *arena, Bytes file) {
    char *copy = NULL;
    for (size_t at = claims_utf8(file) ? 0 : file.size; (at = find(file, at, "!")) < file.size;) {
        bool opens = at && file.at[at - 1] == '<', is_comment = opens && is_at(file, at, "!--");
        size_t end = is_comment                             ? find(file, at + 3, "-->")
                     : opens && is_at(file, at, "![CDATA[") ? find(file, at, "]]>")
                                                            : at + 1;
        for (size_t size; is_comment && at < end; at += size ? size : 1) {
            size = file.at[at] & 0x80 ? character_size(file, at) : 1;
            if (!size && !copy)
                copy = arena_copy(arena, file.at, file.size);
            if (!size)
                copy[at] = '?';
        }
        at = end;
    }
    return copy ? (Bytes){copy, file.size} : file;
}
