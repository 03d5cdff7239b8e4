#include "format/decode.h"

enum {
    BYTE_ORDER_MARK = 0xFEFF,
    HIGH_SURROGATE = 0xD800,
    LOW_SURROGATE = 0xDC00,
    LAST_SURROGATE = 0xDFFF,
    LAST_CHARACTER = 0x10FFFF,
    END_OF_FILE_MARK = 0x1A,
};

typedef struct {
    const unsigned char *at, *end;
    size_t unit; /* bytes in a code unit */
    bool big_endian;
} Input;

static bool starts_with(Bytes raw, const char *prefix, size_t size) {
    return raw.size >= size && memcmp(raw.at, prefix, size) == 0;
}

/* Without a byte-order mark the NUL bytes tell, since every format's punctuation is ASCII. */
static Input detect(Bytes raw) {
    const unsigned char *at = (const unsigned char *)raw.at;
    Input input = {at, at + raw.size, 1, false};
    size_t sample = (raw.size < 256 ? raw.size : 256) / 2 * 2, zeros[4] = {0};
    for (size_t i = 0; i < sample; i++)
        zeros[i % 4] += !at[i];
    size_t even = zeros[0] + zeros[2], odd = zeros[1] + zeros[3];
    if (starts_with(raw, "\xFF\xFE\0\0", 4) || starts_with(raw, "\0\0\xFE\xFF", 4) ||
        (sample >= 4 && raw.size % 4 == 0 && (even + odd) * 8 > sample * 5)) {
        input.unit = 4;
        input.big_endian = !at[0] && !at[1];
    } else if (starts_with(raw, "\xFF\xFE", 2) || starts_with(raw, "\xFE\xFF", 2)) {
        input.unit = 2;
        input.big_endian = at[0] == 0xFE;
    } else if (raw.size % 2 == 0 && (even > odd ? even - odd : odd - even) * 10 > sample) {
        input.unit = 2;
        input.big_endian = even > odd;
    }
    return input;
}

static uint32_t take_unit(Input *input) {
    if ((size_t)(input->end - input->at) < input->unit) {
        input->at = input->end;
        return UNDECODABLE;
    }
    uint32_t unit = 0;
    for (size_t i = 0; i < input->unit; i++)
        unit = unit << 8 | input->at[input->big_endian ? i : input->unit - 1 - i];
    input->at += input->unit;
    return unit;
}

static uint32_t finish_utf8(Input *input, uint32_t lead) {
    static const uint32_t least[] = {0, 0x80, 0x800, 0x10000};
    size_t more = lead >= 0xF0 ? 3 : lead >= 0xE0 ? 2 : 1;
    if (lead < 0xC0 || lead > 0xF7 || (size_t)(input->end - input->at) < more)
        return UNDECODABLE;
    uint32_t character = lead & (0x3FU >> more);
    for (size_t i = 0; i < more; i++) {
        if ((input->at[i] & 0xC0) != 0x80)
            return UNDECODABLE;
        character = character << 6 | (input->at[i] & 0x3FU);
    }
    input->at += more;
    return character < least[more] ? UNDECODABLE : character;
}

static uint32_t finish_utf16(Input *input, uint32_t high) {
    Input after = *input;
    uint32_t low = take_unit(&after);
    if (low < LOW_SURROGATE || low > LAST_SURROGATE)
        return UNDECODABLE;
    *input = after;
    return 0x10000 + ((high - HIGH_SURROGATE) << 10) + (low - LOW_SURROGATE);
}

bool character_is_valid(uint32_t character) {
    return character && character <= LAST_CHARACTER && character != UNDECODABLE &&
           (character < HIGH_SURROGATE || character > LAST_SURROGATE);
}

static uint32_t take_character(Input *input) {
    uint32_t character = take_unit(input);
    if (input->unit == 1 && character >= 0x80)
        character = finish_utf8(input, character);
    else if (input->unit == 2 && character >= HIGH_SURROGATE && character < LOW_SURROGATE)
        character = finish_utf16(input, character);
    return character_is_valid(character) ? character : UNDECODABLE;
}

/* How many bytes ahead are ASCII that needs no change, found a word at a time. */
static size_t clean_run(const Input *input) {
    const uint64_t ones = UINT64_C(0x0101010101010101);
    const unsigned char *at = input->at;
    for (uint64_t word = 0; input->end - at >= 8; at += 8) {
        memcpy(&word, at, sizeof word);
        if ((word | (word - ones) | ((word ^ ones * '\r') - ones)) & ones * 0x80)
            break;
    }
    return (size_t)(at - input->at);
}

Bytes decode_text(Arena *arena, Bytes raw) {
    Text text = {.arena = arena};
    if (!raw.size)
        return text_bytes(&text);
    Input input = detect(raw);
    /* Enough for all of a UTF-8 file, which is then copied once. */
    text.capacity = raw.size / input.unit + 1;
    text.at = arena_grow(arena, NULL, 0, text.capacity);
    text.at[0] = '\0';
    uint32_t previous = 0;
    while (input.at < input.end) {
        size_t run = input.unit == 1 && previous != '\r' ? clean_run(&input) : 0;
        if (run) {
            text_append(&text, (Bytes){(const char *)input.at, run});
            input.at += run;
            continue;
        }
        uint32_t character = take_character(&input);
        if (character == '\r')
            text_char(&text, '\n');
        else if (character == '\n' ? previous != '\r' : character != BYTE_ORDER_MARK || text.size)
            utf8_put(&text, character);
        previous = character;
    }
    if (text.size && text.at[text.size - 1] == END_OF_FILE_MARK)
        text_cut(&text, text.size - 1);
    return text_bytes(&text);
}

uint32_t utf8_next(const char **at) {
    const unsigned char *bytes = (const unsigned char *)*at;
    Input input = {bytes + 1, bytes + 4, 1, false};
    uint32_t character = *bytes < 0x80 ? *bytes : finish_utf8(&input, *bytes);
    *at = (const char *)input.at;
    return character;
}

void utf8_put(Text *text, uint32_t character) {
    static const uint32_t leads[] = {0, 0xC0, 0xE0, 0xF0};
    uint32_t more = character < 0x80 ? 0 : character < 0x800 ? 1 : character < 0x10000 ? 2 : 3;
    text_char(text, (char)(leads[more] | character >> 6 * more));
    while (more--)
        text_char(text, (char)(0x80 | (character >> 6 * more & 0x3F)));
}

bool character_in(uint32_t character, const CharacterRange *ranges, size_t count) {
    for (size_t i = 0; i < count && ranges[i].first <= character; i++)
        if (character <= ranges[i].last)
            return true;
    return false;
}

bool character_is_space(uint32_t character) {
    static const CharacterRange spaces[] = {{'\t', '\r'},     {' ', ' '},       {0x85, 0x85},
                                            {0xA0, 0xA0},     {0x1680, 0x1680}, {0x2000, 0x200B},
                                            {0x2028, 0x2029}, {0x202F, 0x202F}, {0x205F, 0x2060},
                                            {0x3000, 0x3000}, {0xFEFF, 0xFEFF}};
    return character_in(character, spaces, COUNT_OF(spaces));
}

bool character_is_hidden(uint32_t character) {
    static const CharacterRange hidden[] = {{0, 0x1F},        {0x7F, 0x9F},     {0xAD, 0xAD},
                                            {0x61C, 0x61C},   {0x200B, 0x200B}, {0x200E, 0x200F},
                                            {0x2028, 0x202E}, {0x2060, 0x206F}, {0xFEFF, 0xFEFF},
                                            {0xFFF9, 0xFFFB}, {0xFFFE, 0xFFFF}, {0xE0000, 0xE007F}};
    return character_in(character, hidden, COUNT_OF(hidden));
}

const char *text_excerpt(Arena *arena, Bytes text) {
    enum { LONGEST = 80 };
    Text excerpt = {.arena = arena};
    const char *at = text.at, *end = at + text.size;
    while (at < end && excerpt.size < LONGEST) {
        uint32_t character = utf8_next(&at);
        utf8_put(&excerpt, character_is_hidden(character) ? '?' : character);
    }
    text_put(&excerpt, at < end ? "..." : "");
    return text_string(&excerpt);
}

Place place_in_text(const char *file, const char *text, const char *position) {
    Place place = {file, 1, 1};
    for (; text < position; text++) {
        if (*text == '\n')
            place = (Place){file, place.line + 1, 1};
        else if ((*text & 0xC0) != 0x80)
            place.column++;
    }
    return place;
}

static const char *likely_cause(uint32_t character) {
    if ((character >= 0x2018 && character <= 0x201F) || character == '\'' || character == '`')
        return "; names are quoted with \"";
    if (character == 0x2192 || character == 0x21D2 || character == '>')
        return "; an arrow is written ->";
    if (character >= 0x2010 && character <= 0x2015)
        return "; it is not the plain hyphen -";
    if (character == '/')
        return "; a comment starts with #, and a name that holds / goes in quotes";
    return "; a name that holds it goes in quotes";
}

_Noreturn void raise_bad_character(Context *context, Place place, uint32_t character) {
    if (character == UNDECODABLE)
        raise_at(context, place, "this is not UTF-8 or UTF-16 text; save the file as UTF-8");
    if (character_is_hidden(character))
        raise_at(context, place, "unexpected invisible character U+%04X; remove it", character);
    Text shown = {.arena = context->arena};
    utf8_put(&shown, character);
    raise_at(context, place, "unexpected character `%s`%s", text_string(&shown), likely_cause(character));
}
