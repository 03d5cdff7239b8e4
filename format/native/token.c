/* The part of lexer.h that cuts text into tokens. */
#include "format/native/lexer.h"

#include "format/decode.h"
#include <ctype.h>
#include <stdlib.h>

/* Beyond ASCII, all but the blocks of signs counts as a letter, so that no locale decides what a file means.
 */
static bool is_letter(uint32_t character) {
    static const CharacterRange signs[] = {
        {0x80, 0xA9},     {0xAB, 0xB4},     {0xB6, 0xB9},     {0xBB, 0xBF},      {0xD7, 0xD7},
        {0xF7, 0xF7},     {0x2000, 0x200B}, {0x200E, 0x206F}, {0x20A0, 0x20CF},  {0x2190, 0x2BFF},
        {0x2E00, 0x2E7F}, {0x3000, 0x3004}, {0x3008, 0x3020}, {0xE000, 0xF8FF},  {0xFF00, 0xFF0F},
        {0xFF1A, 0xFF20}, {0xFF5B, 0xFF65}, {0xFFE0, 0xFFFF}, {0x1F000, 0x1FAFF}};
    if (character < 0x80)
        return (character | 0x20) - 'a' < 26 || character - '0' < 10 || character == '_';
    return !character_in(character, signs, COUNT_OF(signs)) && !character_is_space(character) &&
           !character_is_hidden(character);
}

static bool starts_name(uint32_t character) {
    return is_letter(character) || character == '@' || character == '%';
}

static uint32_t next_character(const char **at) {
    return (unsigned char)**at < 0x80 ? (unsigned char)*(*at)++ : utf8_next(at);
}

static const char *name_end(const char *at) {
    for (const char *next = at;; at = next) {
        uint32_t character = next_character(&next);
        if (!starts_name(character) && character != '.' && character != ':' && character != '\'' &&
            (character != '-' || *next == '>'))
            return at;
    }
}

static const char *variable_end(const char *at) {
    for (const char *next = at; is_letter(next_character(&next));)
        at = next;
    return at;
}

static TokenKind word_kind(Bytes word) {
    static const struct {
        Bytes word;
        TokenKind kind;
    } reserved[] = {{{"let", 3}, TOKEN_LET},
                    {{"in", 2}, TOKEN_IN},
                    {{"when", 4}, TOKEN_WHEN},
                    {{"fail", 4}, TOKEN_FAIL},
                    {{"_", 1}, TOKEN_BLANK}};
    for (size_t i = 0; i < COUNT_OF(reserved); i++)
        if (*word.at == *reserved[i].word.at && bytes_equal(word, reserved[i].word))
            return reserved[i].kind;
    return TOKEN_NAME;
}

bool name_is_plain(Bytes name) {
    const char *second = name.at;
    return name.size && starts_name(next_character(&second)) && name_end(name.at) == name.at + name.size &&
           word_kind(name) == TOKEN_NAME;
}

/* One character, from `xC3\xA9` or the like: the bytes of its UTF-8, as the checker shows them. */
static uint32_t read_byte_escapes(const char **at) {
    char bytes[5] = {0};
    const char *escape = *at - 1, *end = bytes;
    for (size_t i = 0; i < 4 && strncmp(escape, "\\x", 2) == 0 && isxdigit((unsigned char)escape[2]) &&
                       isxdigit((unsigned char)escape[3]);
         i++, escape += 4)
        bytes[i] = (char)strtoul((const char[]){escape[2], escape[3], 0}, NULL, 16);
    uint32_t character = utf8_next(&end);
    if (!character_is_valid(character))
        return 0;
    *at += (end - bytes) * 4 - 1;
    return character;
}

/* `*at` is just after the backslash. Zero where the escape is malformed. */
static uint32_t read_escape(const char **at) {
    static const char letters[] = "\"\\ntr", meanings[] = "\"\\\n\t\r";
    const char *letter = **at ? strchr(letters, **at) : NULL;
    if (letter) {
        ++*at;
        return (uint32_t)meanings[letter - letters];
    }
    if (**at == 'x')
        return read_byte_escapes(at);
    if (strncmp(*at, "u{", 2) != 0)
        return 0;
    const char *digits = *at + 2;
    size_t count = strspn(digits, "0123456789abcdefABCDEF");
    if (!count || count > 6 || digits[count] != '}')
        return 0;
    *at = digits + count + 1;
    uint32_t character = (uint32_t)strtoul(digits, NULL, 16);
    return character_is_valid(character) ? character : 0;
}

Bytes quoted_name_read(Arena *arena, const char **at, const char **fault) {
    const char *start = *at + 1, *copied = start, *next = start;
    Text text = {.arena = arena};
    while (*next != '"') {
        const char *here = next;
        uint32_t character = next_character(&next);
        if (!character || character == '\n') {
            *fault = "this quoted name has no closing \" on its line";
            return (Bytes){0};
        }
        uint32_t meaning = character == '\\' ? read_escape(&next) : character;
        if (!character_is_valid(meaning)) {
            *at = here;
            *fault = meaning ? "this is not UTF-8 or UTF-16 text; save the file as UTF-8"
                             : "unknown escape; write \\\", \\\\, \\n, \\t, \\r or \\u{HEX}";
            return (Bytes){0};
        }
        if (character == '\\') {
            text_append(&text, (Bytes){copied, (size_t)(here - copied)});
            utf8_put(&text, meaning);
            copied = next;
        }
    }
    *at = next + 1;
    Bytes rest = {copied, (size_t)(next - copied)};
    if (copied == start)
        return rest;
    text_append(&text, rest);
    return text_bytes(&text);
}

static void move_to(Lexer *lexer, const char *position) {
    for (const char *at = lexer->at; at < position; at++)
        lexer->line_start += (*at & 0xC0) == 0x80;
    lexer->at = position;
}

static Place here(const Lexer *lexer) {
    return (Place){lexer->token.place.file, lexer->line, (uint32_t)(lexer->at - lexer->line_start) + 1};
}

static void skip_blanks(Lexer *lexer) {
    for (;;) {
        const char *next = lexer->at;
        uint32_t character = next_character(&next);
        if (character == '\n') {
            lexer->line++;
            lexer->at = lexer->line_start = next;
        } else if (character == '#') {
            move_to(lexer, next + strcspn(next, "\n"));
        } else if ((character <= ' ' || character >= 0x80) && character_is_space(character)) {
            move_to(lexer, next);
        } else {
            return;
        }
    }
}

/* TOKEN_END where no sign starts at `at`. */
static TokenKind sign_kind(const char *at, const char **end) {
    static const struct {
        char text[3];
        TokenKind kind;
    } signs[] = {{"(", TOKEN_OPEN},      {")", TOKEN_CLOSE},        {",", TOKEN_COMMA},
                 {"->", TOKEN_ARROW},    {"|", TOKEN_BAR},          {"*", TOKEN_STAR},
                 {"@*", TOKEN_AT_STAR},  {"^", TOKEN_CARET},        {".", TOKEN_DOT},
                 {":", TOKEN_COLON},     {"=", TOKEN_EQUAL},        {"!=", TOKEN_UNEQUAL},
                 {";", TOKEN_SEMICOLON}, {"[", TOKEN_OPEN_BRACKET}, {"]", TOKEN_CLOSE_BRACKET}};
    for (size_t i = 0; i < COUNT_OF(signs); i++) {
        if (signs[i].text[0] == at[0] && (!signs[i].text[1] || signs[i].text[1] == at[1])) {
            *end = at + (signs[i].text[1] ? 2 : 1);
            return signs[i].kind;
        }
    }
    return TOKEN_END;
}

static void read_quoted(Lexer *lexer) {
    const char *end = lexer->at, *fault = NULL;
    lexer->token.kind = TOKEN_QUOTED;
    lexer->token.text = quoted_name_read(lexer->arena, &end, &fault);
    move_to(lexer, end);
    if (fault)
        raise_at(lexer->context, here(lexer), "%s", fault);
}

void lexer_advance(Lexer *lexer) {
    context_spend(lexer->context, 1);
    skip_blanks(lexer);
    const char *start = lexer->at, *end = start;
    Token *token = &lexer->token;
    *token = (Token){TOKEN_END, {start, 0}, here(lexer)};
    uint32_t first = next_character(&end);
    if (!first)
        return;
    if (first == '"') {
        read_quoted(lexer);
        return;
    }
    if (first == '$') {
        token->kind = TOKEN_VARIABLE;
        end = variable_end(end);
        if (end == start + 1)
            raise_at(lexer->context, token->place, "a variable needs a name after its `$`");
    } else if (starts_name(first) && (first != '@' || *end != '*')) {
        end = name_end(end);
        token->kind = word_kind((Bytes){start, (size_t)(end - start)});
    } else {
        token->kind = sign_kind(start, &end);
        if (token->kind == TOKEN_END)
            raise_bad_character(lexer->context, token->place, first);
    }
    token->text.size = (size_t)(end - start);
    move_to(lexer, end);
}
