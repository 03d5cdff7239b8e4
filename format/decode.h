/* Turns the bytes of a text file, as people save it, into clean UTF-8. Every reader of a format other than
 * XML starts here. */
#ifndef FORMAT_DECODE_H
#define FORMAT_DECODE_H

#include "core/context.h"
#include "core/text.h"

/* Stands in decoded text for each byte or code unit that was no character. A reader passes over it in a
 * comment, and refuses it elsewhere. */
enum { UNDECODABLE = 0xFFFF };

/* Takes UTF-8, UTF-16 or UTF-32, with or without a byte-order mark. The result is valid UTF-8 whose lines end
 * in LF, with no NUL byte inside and one after it. The arena owns it. */
Bytes decode_text(Arena *arena, Bytes raw);

/* The character of valid UTF-8 at `*at`, which moves past it. */
uint32_t utf8_next(const char **at);
void utf8_put(Text *text, uint32_t character);

/* Whether a name may hold it: a Unicode scalar value other than NUL and UNDECODABLE. */
bool character_is_valid(uint32_t character);

typedef struct {
    uint32_t first, last;
} CharacterRange;

/* The ranges are sorted. */
bool character_in(uint32_t character, const CharacterRange *ranges, size_t count);

/* White space of any kind, no-break and zero-width spaces among it. */
bool character_is_space(uint32_t character);

/* A control character, or another that a terminal would obey or hide and not show. */
bool character_is_hidden(uint32_t character);

/* The start of a piece of decoded text, fit for a message: short, and with `?` for what is hidden. */
const char *text_excerpt(Arena *arena, Bytes text);

/* The place of a position in decoded text. It takes a pass over the text, so it is for errors. */
Place place_in_text(const char *file, const char *text, const char *position);

/* Raises ERROR_INPUT for a character that may not stand there, with its likely cause. */
_Noreturn void raise_bad_character(Context *context, Place place, uint32_t character);

#endif
