#include "prover/cli/escape.h"

#include "format/libxml.h"

typedef struct {
    uint32_t code; /* NONE for a byte that is not UTF-8 */
    Bytes bytes;
} Character;

static Character take_character(Bytes *rest) {
    static const int least_of_size[] = {0, 0, 0x80, 0x800, 0x10000};
    int code = (unsigned char)rest->at[0], size = 1;
    if (code >= 0x80) { /* ASCII does not load libxml2 */
        size = rest->size < 4 ? (int)rest->size : 4;
        code = xmlGetUTF8Char((const unsigned char *)rest->at, &size);
    }
    bool starts_well = ((unsigned char)rest->at[0] & 0xc0) != 0x80;
    bool valid = starts_well && code >= least_of_size[size] && code <= 0x10ffff && (code & ~0x7ff) != 0xd800;
    Character character = {valid ? (uint32_t)code : NONE, {rest->at, valid ? (size_t)size : 1}};
    rest->at += character.bytes.size;
    rest->size -= character.bytes.size;
    return character;
}

static bool is_control(uint32_t code) {
    bool reorders = (code >= 0x2028 && code <= 0x202e) || (code >= 0x2066 && code <= 0x2069);
    return code < 0x20 || (code >= 0x7f && code < 0xa0) || reorders;
}

/* `meaning` gives what a character must be written as, or NULL. `backslash` spells one. */
static void escape(Text *text, Bytes rest, const char *(*meaning)(uint32_t), const char *backslash) {
    while (rest.size) {
        Character character = take_character(&rest);
        const char *replacement = meaning(character.code);
        if (replacement)
            text_put(text, replacement);
        else if (character.code == NONE || (character.code < 0x80 && is_control(character.code)))
            text_printf(text, "%sx%02x", backslash, (unsigned char)character.bytes.at[0]);
        else if (is_control(character.code))
            text_printf(text, "%su%04x", backslash, character.code);
        else
            text_append(text, character.bytes);
    }
}

static const char *on_terminal(uint32_t code) {
    return code == '\n' ? "\n" : code == '\t' ? "\t" : NULL;
}

static const char *in_line(uint32_t code) {
    return code == '\n' ? "\\n" : code == '\t' ? "\\t" : NULL;
}

static const char *in_html(uint32_t code) {
    switch (code) {
    case '&':
        return "&amp;";
    case '<':
        return "&lt;";
    case '>':
        return "&gt;";
    case '"':
        return "&quot;";
    case '\'':
        return "&#39;";
    default:
        return on_terminal(code);
    }
}

static const char *in_dot(uint32_t code) {
    return code == '"' ? "\\\"" : code == '\\' ? "\\\\" : code == '&' ? "&amp;" : NULL;
}

void escape_terminal(Text *text, Bytes bytes) {
    escape(text, bytes, on_terminal, "\\");
}

void escape_line(Text *text, Bytes bytes) {
    escape(text, bytes, in_line, "\\");
}

void escape_html(Text *text, Bytes bytes) {
    escape(text, bytes, in_html, "\\");
}

void escape_dot(Text *text, Bytes bytes) {
    escape(text, bytes, in_dot, "\\\\");
}

void escape_json(Text *text, Bytes bytes) {
    while (bytes.size) {
        Character character = take_character(&bytes);
        if (character.code == '"' || character.code == '\\')
            text_printf(text, "\\%c", (int)character.code);
        else if (in_line(character.code))
            text_put(text, in_line(character.code));
        else if (character.code == NONE || is_control(character.code))
            text_printf(text, "\\u%04x", character.code == NONE ? 0xfffd : character.code);
        else
            text_append(text, character.bytes);
    }
}
