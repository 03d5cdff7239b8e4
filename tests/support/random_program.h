/* Seeded random top-down and macro transducers with every feature of the syntax, and their meaning, taken
 * straight from docs/language.md. None of it goes through the product's parser or the kernel machine. The
 * arena owns the results. */
#ifndef TESTS_SUPPORT_RANDOM_PROGRAM_H
#define TESTS_SUPPORT_RANDOM_PROGRAM_H

#include "tests/support/reference.h"
#include "tests/support/suite.h"

typedef enum {
    PHRASE_SYMBOL,      /* `index` is the symbol */
    PHRASE_STAR,        /* `*` */
    PHRASE_ATTRIBUTE,   /* `@*` */
    PHRASE_INPUT,       /* the pattern variable `index`, or `_` for NONE */
    PHRASE_NONTERMINAL, /* `index`, in a grammar */
    PHRASE_VARIABLE,    /* `index` names it, and a let may bind a name again */
    PHRASE_CALL,        /* of state `index` on pattern variable `input`, or on `.` for NONE */
    PHRASE_CHOICE,
    PHRASE_TUPLE,
    PHRASE_LET, /* binds `width` names from `index` on */
} PhraseKind;

enum { MAX_PARTS = 3, MAX_PHRASE_STATES = 3, NONTERMINALS = 2, VARIABLE_NAMES = 6, INPUT_NAMES = 8 };

typedef struct Phrase Phrase;
struct Phrase {
    PhraseKind kind;
    uint32_t index, input, width, count;
    const Phrase *parts[MAX_PARTS];
};

/* `sign` is `:` before a nonterminal, or `=` or `!` before another pattern variable. */
typedef struct {
    char sign;
    uint32_t left, right;
} PhraseGuard;

typedef struct {
    uint32_t state;
    const Phrase *pattern, *body;
    VEC(PhraseGuard) guards;
} PhraseRule;

/* State 0 is the start. Stay calls and aliases lead to later states and nonterminals, so evaluation ends. */
typedef struct {
    bool by_value, compares;
    uint32_t state_count, parameters[MAX_PHRASE_STATES], widths[MAX_PHRASE_STATES];
    const Phrase *grammar[NONTERMINALS]; /* each a choice */
    VEC(PhraseRule) rules;
} RandomProgram;

/* a, b, g(_), f(_, _), @p(_) and @q(_). */
Span random_program_alphabet(Arena *arena);

const RandomProgram *random_program(Arena *arena, Random *random);
Bytes random_program_text(Arena *arena, const RandomProgram *program);

/* No set on the way gets more than `bound` members. */
TreeSet random_program_run(Arena *arena, const RandomProgram *program, Tree input, uint32_t bound);

#endif
