#include "format/sniff.h"

#include "format/decode.h"

/* The end of the quoted name at `at`, or of its line. */
static const char *after_quoted(const char *at) {
    for (at++; *at && *at != '\n' && *at != '"'; at++)
        at += at[0] == '\\' && at[1];
    return at + (*at == '"');
}

/* The first arrow outside quotes and comments, or NULL. */
static const char *find_arrow(const char *at, char comment) {
    const char stops[] = {'-', '"', comment, 0};
    while (*(at += strcspn(at, stops))) {
        if (at[0] == '-' && at[1] == '>')
            return at;
        at = *at == '"' ? after_quoted(at) : *at == comment ? at + strcspn(at, "\n") : at + 1;
    }
    return NULL;
}

static const char *skip_blanks(const char *at, char comment) {
    for (const char *next = at;; at = next) {
        if (*at == comment)
            next = at + strcspn(at, "\n");
        else if (!character_is_space(utf8_next(&next)))
            return at;
    }
}

static Bytes word_at(const char *at, char comment) {
    const char *end = *at == '"' ? after_quoted(at) : at;
    while (*at != '"' && *end && *end != '(' && skip_blanks(end, comment) == end &&
           strncmp(end, "->", 2) != 0)
        utf8_next(&end);
    return (Bytes){at, (size_t)(end - at)};
}

static bool is_one_of(Bytes word, const char *const *words) {
    while (*words && !bytes_equal(word, bytes_of(*words)))
        words++;
    return *words;
}

/* A Tiburon file opens with its start state alone on a line. A rule of a transducer opens with `state.`. */
static bool sniff_tiburon(const char *text, TextKind *kind) {
    Bytes start = word_at(skip_blanks(text, '%'), '%');
    const char *end = start.at + start.size, *rule = skip_blanks(end, '%'), *arrow = find_arrow(rule, '%');
    if (!start.size || *start.at == '#' || *rule == '#' || !memchr(end, '\n', (size_t)(rule - end)) ||
        !arrow || arrow == rule || memchr(rule, '\n', (size_t)(arrow - rule)))
        return false;
    const char *state_end = *rule == '"' ? after_quoted(rule) : rule;
    *kind = memchr(state_end, '.', (size_t)(arrow - state_end)) ? TEXT_XR : TEXT_RTG;
    return true;
}

static TextKind sniff_decoded(const char *text) {
    static const char *const timbuk[] = {"Ops", "Automaton", "States", "Final", "Transitions", NULL};
    Bytes first = word_at(skip_blanks(text, '#'), '#');
    const char *next = skip_blanks(first.at + first.size, '#');
    bool is_keyword = word_at(next, '#').size;
    if (strncmp(first.at, "(*", 2) == 0 || (is_keyword && is_one_of(first, timbuk)))
        return TEXT_TIMBUK;
    if (is_keyword && bytes_equal(first, bytes_of("model")))
        return TEXT_TRANSDUCER;
    TextKind kind = TEXT_TREE;
    if (!find_arrow(text, '#') || sniff_tiburon(text, &kind))
        return kind;
    return *next == '(' ? TEXT_TRANSDUCER : TEXT_TYPE;
}

TextKind sniff_text(Arena *arena, Bytes raw) {
    Arena *scratch = arena_new(arena);
    TextKind kind = sniff_decoded(decode_text(scratch, raw).at);
    arena_free(scratch);
    return kind;
}
