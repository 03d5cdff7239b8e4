#include "format/tiburon_line.h"

#include "format/decode.h"
#include <stdlib.h>

typedef struct {
    Arena *arena;
    Context *context;
    const char *at;
    Place place; /* of `at` */
    bool is_transducer, weighted;
} Reader;

static uint32_t peek(const Reader *reader) {
    return utf8_next(&(const char *){reader->at});
}

static void advance(Reader *reader) {
    if (utf8_next(&reader->at) == '\n')
        reader->place = (Place){reader->place.file, reader->place.line + 1, 0};
    reader->place.column++;
}

static bool at_line_end(const Reader *reader) {
    return !*reader->at || *reader->at == '\n';
}

static bool at_arrow(const Reader *reader) {
    return reader->at[0] == '-' && reader->at[1] == '>';
}

/* Stops at the end of the line. */
static void skip_blanks(Reader *reader) {
    for (bool comment = false; !at_line_end(reader); advance(reader)) {
        comment |= *reader->at == '%';
        if (!comment && !character_is_space(peek(reader)))
            return;
    }
}

static bool accept(Reader *reader, char sign) {
    if (*reader->at != sign)
        return false;
    advance(reader);
    return true;
}

static _Noreturn void fail(const Reader *reader, const char *what) {
    const char *found = text_excerpt(reader->arena, (Bytes){reader->at, strcspn(reader->at, "\n")});
    raise_at(reader->context, reader->place, "expected %s, but found %s", what,
             *found ? arena_printf(reader->arena, "`%s`", found) : "the end of the line");
}

static void take_character(Reader *reader, bool quoted) {
    uint32_t character = peek(reader);
    if (character == UNDECODABLE || (!quoted && character_is_hidden(character)))
        raise_bad_character(reader->context, reader->place, character);
    advance(reader);
}

/* Quotes have no escapes, and `"""` is the quote itself. */
static void take_quoted(Reader *reader) {
    Place open = reader->place;
    advance(reader);
    if (strncmp(reader->at, "\"\"", 2) == 0)
        advance(reader);
    while (!accept(reader, '"')) {
        if (at_line_end(reader))
            raise_at(reader->context, open, "this quoted name has no closing \" on its line");
        take_character(reader, true);
    }
}

/* Where a name stands decides what else ends it. */
typedef enum { IN_LEFT, IN_RIGHT_ROOT, IN_RIGHT } Side;

static bool name_goes_on(const Reader *reader, Side side, bool first) {
    const char *ends = reader->is_transducer ? "()\"%:." : "()\"%";
    if (strchr(ends, *reader->at) || character_is_space(peek(reader)))
        return false;
    if (side == IN_LEFT)
        return !at_arrow(reader);
    return side == IN_RIGHT || first || (*reader->at != '#' && *reader->at != '@');
}

/* `what` is NULL where the name may be missing. */
static Bytes take_name(Reader *reader, Side side, const char *what) {
    const char *start = reader->at;
    if (*start == '"')
        take_quoted(reader);
    while (*start != '"' && name_goes_on(reader, side, reader->at == start))
        take_character(reader, false);
    if (reader->at == start && what)
        fail(reader, what);
    context_spend(reader->context, 1);
    return (Bytes){start, (size_t)(reader->at - start)};
}

static TiburonNode take_node(Reader *reader, Side side, const char *what) {
    TiburonNode node = {.place = reader->place};
    node.name = take_name(reader, side, what);
    return node;
}

static TiburonTree read_tree(Reader *reader, Side side) {
    TiburonTree tree = {0}, open = {0};
    do {
        Side here = open.size && side == IN_RIGHT_ROOT ? IN_RIGHT : side;
        TiburonNode node = take_node(reader, here, open.size ? "a symbol or `)`" : "a symbol");
        if (reader->is_transducer && accept(reader, side == IN_LEFT ? ':' : '.'))
            node.suffix = take_name(reader, here, side == IN_LEFT ? NULL : "a variable after the state");
        skip_blanks(reader);
        if (open.size)
            LAST(open).rank++;
        if (!node.suffix.at && accept(reader, '('))
            PUSH(reader->arena, open, node);
        else
            PUSH(reader->arena, tree, node);
        for (skip_blanks(reader); open.size && accept(reader, ')'); skip_blanks(reader))
            PUSH(reader->arena, tree, POP(open));
    } while (open.size);
    return tree;
}

/* Whether the number is zero, which its digits tell: a tiny weight must not round to it. */
static bool take_number(Reader *reader, const char *what) {
    skip_blanks(reader);
    char *end = NULL;
    size_t size = strspn(reader->at, "+-.0123456789eE");
    (void)strtod(reader->at, &end);
    if (!size || end != reader->at + size)
        fail(reader, what);
    bool zero = strspn(reader->at, "+-.0") == size || (reader->at[strspn(reader->at, "+-.0")] | 0x20) == 'e';
    while (size--)
        advance(reader);
    skip_blanks(reader);
    return zero;
}

static TiburonRule read_rule(Reader *reader) {
    TiburonRule rule = {.state = take_node(reader, IN_LEFT, "a state")};
    if (reader->is_transducer) {
        if (!accept(reader, '.'))
            fail(reader, "`.` and a pattern after the state");
        skip_blanks(reader);
        rule.left = read_tree(reader, IN_LEFT);
    }
    skip_blanks(reader);
    if (!at_arrow(reader))
        fail(reader, "`->`");
    advance(reader);
    advance(reader);
    skip_blanks(reader);
    rule.right = read_tree(reader, IN_RIGHT_ROOT);
    if (rule.right.size == 1 && bytes_equal(LAST(rule.right).name, bytes_of("*e*")))
        raise_at(reader->context, LAST(rule.right).place,
                 "`*e*` is the empty string, and string grammars and transducers are not supported; as a "
                 "symbol it goes in quotes");
    if (accept(reader, '#')) {
        reader->weighted = true;
        rule.removed = take_number(reader, "a weight");
    }
    if (accept(reader, '@'))
        take_number(reader, "the number of a group of tied rules");
    if (!at_line_end(reader))
        fail(reader, "one tree on the right side (string grammars and transducers are not supported)");
    return rule;
}

/* False at the end of the file. */
static bool find_line(Reader *reader) {
    do
        skip_blanks(reader);
    while (accept(reader, '\n'));
    return *reader->at;
}

/* A first line such as `% TYPE XRS` settles what a file is, where its rules would fit two kinds. */
static void check_declared_type(Reader *reader) {
    const char *word = reader->at + strspn(reader->at, "% \t\n");
    if (*reader->at != '%' || strncmp(word, "TYPE ", strlen("TYPE ")) != 0)
        return;
    word += strlen("TYPE") + strspn(word + strlen("TYPE"), " ");
    if (strncmp(word, "XRS", 3) == 0 || strncmp(word, "CFG", 3) == 0)
        raise_at(reader->context, reader->place, "string grammars and transducers (%.3s) are not supported",
                 word);
}

TiburonFile tiburon_read_lines(Arena *arena, const char *file, Bytes raw, bool is_transducer) {
    Reader reader = {arena, arena_context(arena), decode_text(arena, raw).at,
                     .place = {arena_string(arena, file), 1, 1}, .is_transducer = is_transducer};
    check_declared_type(&reader);
    find_line(&reader);
    TiburonFile result = {.start = take_node(&reader, IN_LEFT, "the start state")};
    skip_blanks(&reader);
    if (!at_line_end(&reader))
        fail(&reader, "the start state alone on the first line");
    while (find_line(&reader))
        PUSH(arena, result.rules, read_rule(&reader));
    if (reader.weighted)
        context_warn(reader.context, "%s: weights are ignored, except that weight zero removes a rule", file);
    return result;
}
