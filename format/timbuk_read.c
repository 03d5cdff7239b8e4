/* The reader of timbuk.h. On large automata reading is a good part of a whole run, so names go through a
 * cache, and places are worked out only for errors. */
#include "format/timbuk.h"

#include "format/decode.h"
#include "format/native/lexer.h"

typedef struct {
    Bytes text;
    uint64_t key; /* a hash, which with the size identifies a name of up to eight bytes */
} Word;

typedef struct {
    Word word;
    uint32_t rank; /* NONE for a state */
    uint32_t number;
} CacheSlot;

enum { CACHE_BITS = 12 };

typedef enum {
    SECTION_NONE,
    SECTION_OPS,
    SECTION_NAME,
    SECTION_STATES,
    SECTION_FINAL,
    SECTION_RULES
} Section;

typedef struct {
    Arena *scratch;
    Context *context;
    const char *file, *text, *at;
    Automaton *automaton;
    Names states, operations;
    uint32_t listed_states; /* how many the `States` line names */
    VEC(Word) finals;
    Ids children;
    CacheSlot cache[1 << CACHE_BITS];
} Reader;

static Place place_at(const Reader *reader, const char *position) {
    return place_in_text(reader->file, reader->text, position);
}

static _Noreturn void fail(const Reader *reader, const char *what) {
    const char *found = "the end of the file";
    if (*reader->at) {
        Bytes rest = {reader->at, strcspn(reader->at, " \t\n")};
        found = arena_printf(reader->scratch, "`%s`", text_excerpt(reader->scratch, rest));
    }
    raise_at(reader->context, place_at(reader, reader->at), "expected %s, but found %s", what, found);
}

static bool is_arrow(const char *at) {
    return at[0] == '-' && at[1] == '>';
}

static const char *after_space(const char *at) {
    for (const char *next = at; character_is_space(utf8_next(&next));)
        at = next;
    return at;
}

static inline void skip_space(Reader *reader) {
    const char *at = reader->at + (*reader->at == ' ' || *reader->at == '\n');
    reader->at = (signed char)*at > ' ' ? at : after_space(at);
}

static inline bool accept(Reader *reader, char sign) {
    if (*reader->at != sign)
        return false;
    reader->at++;
    skip_space(reader);
    return true;
}

static bool is_plain_byte(const char *at) {
    signed char byte = (signed char)*at;
    return byte > '-' ? byte != 0x7F
                      : byte > ' ' && byte != '(' && byte != ')' && byte != ',' && !is_arrow(at);
}

static uint64_t add_to_key(uint64_t key, char byte) {
    return (key << 8 | key >> 56) ^ (unsigned char)byte;
}

/* `what` completes the message "expected ...". */
static Word take_any_word(Reader *reader, const char *what) {
    const char *start = reader->at, *at = start, *fault = NULL;
    Word word = {.text = *at == '"' ? quoted_name_read(reader->scratch, &at, &fault) : (Bytes){start, 0}};
    if (fault)
        raise_at(reader->context, place_at(reader, at), "%s", fault);
    for (const char *next = at; *start != '"'; at = next) {
        uint32_t character = utf8_next(&next);
        word.text.size = (size_t)(at - start);
        if (!character || character_is_space(character))
            break;
        if (character_is_hidden(character))
            raise_bad_character(reader->context, place_at(reader, at), character);
        if (character < 0x80 && !is_plain_byte(at))
            break;
    }
    if (at == start)
        fail(reader, what);
    for (size_t i = 0; i < word.text.size; i++)
        word.key = add_to_key(word.key, word.text.at[i]);
    reader->at = after_space(at);
    return word;
}

/* The same, with a short cut for letters and digits. */
static inline Word take_word(Reader *reader, const char *what) {
    const char *start = reader->at, *at = start;
    uint64_t key = 0;
    for (; *at >= '.' && *at <= '~'; at++)
        key = add_to_key(key, *at);
    if (at == start || !(*at == ' ' || *at == '\n' || *at == ',' || *at == '(' || *at == ')'))
        return take_any_word(reader, what);
    reader->at = at;
    skip_space(reader);
    return (Word){{start, (size_t)(at - start)}, key};
}

static uint32_t state_named(Reader *reader, Bytes name) {
    uint32_t state = names_add(&reader->states, name, 0);
    if (state == reader->automaton->state_count)
        automaton_add_state(reader->automaton, names_text(&reader->states, state).at);
    return state;
}

/* The number of a symbol, or of a state where `rank` is NONE. */
static inline uint32_t look_up(Reader *reader, Word word, uint32_t rank) {
    CacheSlot *slot = &reader->cache[(word.key + rank) * UINT64_C(0x9e3779b97f4a7c15) >> (64 - CACHE_BITS)];
    if (slot->word.key == word.key && slot->word.text.size == word.text.size && slot->rank == rank &&
        word.text.size && (word.text.size <= sizeof word.key || bytes_equal(slot->word.text, word.text)))
        return slot->number;
    uint32_t number =
        rank == NONE ? state_named(reader, word.text) : symbol_intern(reader->context, word.text, rank);
    *slot = (CacheSlot){word, rank, number};
    return number;
}

/* Without the `:2` that a header's lists may put after a name. */
static Bytes without_rank(Bytes name) {
    size_t size = name.size;
    while (size && name.at[size - 1] >= '0' && name.at[size - 1] <= '9')
        size--;
    return size > 1 && size < name.size && name.at[size - 1] == ':' ? (Bytes){name.at, size - 1} : name;
}

/* `#` starts a comment only where it cannot be the symbol that many automata have for a leaf. */
static bool hash_starts_comment(Reader *reader) {
    const char *at = reader->at;
    Bytes word = {at, 0};
    while (is_plain_byte(at + word.size))
        word.size++;
    const char *next = at + word.size + strspn(at + word.size, " \t");
    if (without_rank(word).size < word.size)
        return false;
    if (!is_arrow(next) && at[word.size] != '(')
        return true;
    if (word.size == 1 || names_find(&reader->operations, word, 0) != NONE)
        return false;
    if (!names_count(&reader->operations))
        context_warn(reader->context,
                     "%s: a transition that starts with # is a comment, unless `Ops` lists its symbol",
                     reader->file);
    return true;
}

static void skip_comments(Reader *reader) {
    for (;; skip_space(reader)) {
        if (*reader->at == '#' && hash_starts_comment(reader)) {
            reader->at += strcspn(reader->at, "\n");
        } else if (reader->at[0] == '(' && reader->at[1] == '*') {
            const char *end = strstr(reader->at + 2, "*)");
            if (!end)
                raise_at(reader->context, place_at(reader, reader->at), "this comment has no closing `*)`");
            reader->at = end + 2;
        } else {
            return;
        }
    }
}

/* Timbuk takes `p -> q` between two states for an epsilon-transition, and libVATA for a leaf. */
static bool is_epsilon_source(Reader *reader, Word word) {
    if (!names_count(&reader->operations) || names_find(&reader->operations, word.text, 0) != NONE ||
        names_find(&reader->states, word.text, 0) >= reader->listed_states)
        return false;
    context_warn(reader->context,
                 "%s: a transition from a name that is in `States` and not in `Ops` is an epsilon-transition",
                 reader->file);
    return true;
}

static void read_transition(Reader *reader) {
    Word head = take_word(reader, "a transition such as `f(p, q) -> r`");
    Ids *children = &reader->children;
    children->size = 0;
    bool bracketed = accept(reader, '(');
    if (bracketed && !accept(reader, ')')) {
        do
            PUSH(reader->scratch, *children, look_up(reader, take_word(reader, "a state"), NONE));
        while (accept(reader, ','));
        if (!accept(reader, ')'))
            fail(reader, "`,` or `)`");
    }
    if (!is_arrow(reader->at))
        fail(reader, "`->`");
    reader->at += 2;
    skip_space(reader);
    uint32_t target = look_up(reader, take_word(reader, "a state"), NONE);
    if (!bracketed && is_epsilon_source(reader, head))
        automaton_add_epsilon(reader->automaton, look_up(reader, head, NONE), target);
    else
        automaton_add_transition(reader->automaton, look_up(reader, head, children->size), children->at,
                                 target);
}

static bool starts_line(const Reader *reader, const char *position) {
    while (position > reader->text && (position[-1] == ' ' || position[-1] == '\t'))
        position--;
    return position == reader->text || position[-1] == '\n';
}

/* The section that the word just taken opens, or SECTION_NONE. Within a line only a later one can open. */
static Section section_opened(Reader *reader, const char *start, Bytes word, Section current) {
    static const char *const titles[] = {"Ops", "Automaton", "States", "Final", "Transitions"};
    Section section = SECTION_NONE;
    for (size_t i = 0; i < COUNT_OF(titles) && *start != '"'; i++)
        if (bytes_equal(word, bytes_of(titles[i])))
            section = (Section)(SECTION_OPS + i);
    if (!section || (section <= current && !starts_line(reader, start)))
        return SECTION_NONE;
    if (section != SECTION_FINAL)
        return section;
    if (strncmp(reader->at, "States", strlen("States")) != 0)
        return SECTION_NONE;
    take_word(reader, "`States`");
    return section;
}

static void add_header_word(Reader *reader, Section section, const char *start, Word word) {
    bool quoted = *start == '"';
    if (quoted && *reader->at == ':')
        take_word(reader, "a rank");
    Bytes name = quoted ? word.text : without_rank(word.text);
    if (section == SECTION_FINAL) {
        PUSH(reader->scratch, reader->finals, word);
    } else if (section == SECTION_STATES) {
        state_named(reader, name);
    } else if (section == SECTION_OPS && !bytes_equal(word.text, bytes_of("Vars")) &&
               !bytes_equal(word.text, bytes_of("TRS"))) {
        names_add(&reader->operations, name, 0);
    } else if (section != SECTION_NAME) {
        reader->at = start;
        fail(reader, "`Ops`, `Automaton`, `States`, `Final States` or `Transitions`");
    }
}

/* Any section may be missing, and the first transition ends the header. */
static void read_header(Reader *reader) {
    for (Section section = SECTION_NONE; section != SECTION_RULES;) {
        skip_comments(reader);
        if (section != SECTION_NONE && accept(reader, ','))
            continue;
        const char *start = reader->at;
        Word word = take_word(reader, "a header's word or `Transitions`");
        if (is_arrow(reader->at) ||
            (reader->at[0] == '(' && reader->at[1] != '*' && section != SECTION_NAME)) {
            reader->at = start;
            break;
        }
        Section opened = section_opened(reader, start, word.text, section);
        if (opened)
            section = opened;
        else
            add_header_word(reader, section, start, word);
    }
    reader->listed_states = names_count(&reader->states);
}

static void add_finals(Reader *reader) {
    for (uint32_t i = 0, strays = 0; i < reader->finals.size; i++) {
        Bytes name = reader->finals.at[i].text;
        uint32_t state = names_find(&reader->states, name, 0);
        if (state == NONE)
            state = names_find(&reader->states, without_rank(name), 0);
        if (state != NONE)
            automaton_add_final(reader->automaton, state);
        else if (!strays++)
            context_warn(reader->context, "%s: the final state `%s` stands nowhere else", reader->file,
                         text_excerpt(reader->scratch, name));
    }
    if (!reader->finals.size)
        context_warn(reader->context, "%s: there is no final state, so the type is empty", reader->file);
}

Automaton *timbuk_read(Arena *arena, const char *file, Bytes raw) {
    Automaton *automaton = automaton_new(arena);
    Arena *scratch = arena_new(arena);
    Reader *reader = ALLOC(scratch, Reader, 1);
    reader->scratch = scratch;
    reader->context = automaton->context;
    reader->file = file;
    reader->text = reader->at = decode_text(scratch, raw).at;
    reader->automaton = automaton;
    reader->states = names_new(scratch);
    reader->operations = names_new(scratch);
    skip_space(reader);
    read_header(reader);
    for (skip_comments(reader); *reader->at; skip_comments(reader))
        read_transition(reader);
    add_finals(reader);
    arena_free(scratch);
    automaton_finish(automaton);
    return automaton;
}
