/* The syntax trees of patterns and expressions. The lexer's arena owns them. */
#ifndef FORMAT_NATIVE_TERM_H
#define FORMAT_NATIVE_TERM_H

#include "format/native/lexer.h"

/* Code may recurse on a term, since none is deeper than this. */
enum { MAX_TERM_DEPTH = 2000 };

/* The most that the `^` of one transducer may add up to. */
enum { MAX_REPEAT = 2000000 };

typedef enum {
    TERM_NAME,      /* `name`, perhaps `quoted`, applied to the operands `repeat` times */
    TERM_VARIABLE,  /* `name` includes the `$` */
    TERM_BLANK,     /* _ */
    TERM_STAR,      /* `*`, applied to the operands `repeat` times */
    TERM_ATTRIBUTE, /* `@*`, in a pattern */
    TERM_HERE,      /* . */
    TERM_CHOICE,    /* `fail` has no operands */
    TERM_TUPLE,     /* never of one operand */
    TERM_LET, /* the bound expression, the body, then a TERM_VARIABLE or TERM_BLANK for each tree bound */

    /* program_check leaves no TERM_NAME but moves, and makes these. */
    TERM_SYMBOL, /* `index` is the symbol */
    TERM_CALL,   /* `index` is the state; operand 0 is a TERM_INPUT, a TERM_HERE or a move; then arguments */
    TERM_INPUT,  /* a pattern variable; `path` gives the children, from 0, that lead to it */
} TermKind;

typedef struct Term Term;
typedef VEC(Term *) Terms;

struct Term {
    TermKind kind;
    Place place;
    const char *name;
    bool quoted;
    uint32_t repeat; /* the number after `^`, or 1; always 1 in a pattern, where `^` is spelt out */
    Terms operands;

    /* Set by program_check. For a TERM_VARIABLE of an expression `index` is its number, as in the kernel:
     * parameters first, then what the enclosing lets bind. */
    uint32_t index;
    Span path;
};

/* With `repeat` 1 and no operands. */
Term *term_new(Arena *arena, TermKind kind, Place place);

/* A term that has the token's place and text: a name, a variable or a blank. */
Term *term_of_token(Arena *arena, const Token *token);

Term *parse_pattern(Lexer *lexer);

/* The moves of a pebble transducer. */
extern const char *const MOVE_NAMES[5];

/* An argument such as `down 2` becomes the name `down` with the one operand `2`, where `moves` is set. */
Term *parse_expression(Lexer *lexer, bool moves);

#endif
