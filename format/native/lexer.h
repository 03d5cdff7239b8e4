/* The tokens of the native syntax, with one token of look-ahead. Texts belong to the lexer's arena. */
#ifndef FORMAT_NATIVE_LEXER_H
#define FORMAT_NATIVE_LEXER_H

#include "core/symbol.h"

typedef enum {
    TOKEN_END,
    TOKEN_NAME,     /* numbers and keywords too */
    TOKEN_QUOTED,   /* its text has no quotes or escapes left */
    TOKEN_VARIABLE, /* its text includes the `$` */
    TOKEN_LET,
    TOKEN_IN,
    TOKEN_WHEN,
    TOKEN_FAIL,
    TOKEN_BLANK,   /* _ */
    TOKEN_STAR,    /* * */
    TOKEN_AT_STAR, /* @* */
    TOKEN_OPEN,
    TOKEN_CLOSE,
    TOKEN_OPEN_BRACKET,
    TOKEN_CLOSE_BRACKET,
    TOKEN_COMMA,
    TOKEN_SEMICOLON,
    TOKEN_ARROW,
    TOKEN_BAR,
    TOKEN_CARET,
    TOKEN_DOT,
    TOKEN_COLON,
    TOKEN_EQUAL,
    TOKEN_UNEQUAL,
} TokenKind;

typedef struct {
    TokenKind kind;
    Bytes text; /* with no NUL byte after it */
    Place place;
} Token;

/* A copy is a bookmark: assign it back to return there. */
typedef struct {
    Arena *arena;
    Context *context;
    Token token; /* the next one to take */
    const char *at;
    const char *line_start; /* moved on by each continuation byte, so that columns count characters */
    uint32_t line;
    uint64_t repeats; /* the sum of the numbers after `^` in patterns and expressions so far */
} Lexer;

/* Decodes the bytes and reads the first token. */
Lexer lexer_new(Arena *arena, const char *file, Bytes raw);

void lexer_advance(Lexer *lexer);
Token lexer_take(Lexer *lexer);

/* The token after the next one. */
Token lexer_peek(const Lexer *lexer);

/* Each takes the next token if it is of that kind, or that unquoted name. */
bool lexer_accept(Lexer *lexer, TokenKind kind);
bool lexer_accept_word(Lexer *lexer, const char *word);

/* The same where a rule could begin: a word followed by `(` or `->` begins a rule, and is no keyword. */
bool lexer_accept_keyword(Lexer *lexer, const char *word);

/* `what` completes the message "expected ...". */
Token lexer_expect(Lexer *lexer, TokenKind kind, const char *what);
uint32_t lexer_expect_number(Lexer *lexer, uint32_t most, const char *what);
_Noreturn void lexer_fail(const Lexer *lexer, const char *what);

/* Takes the `)` of the `(` at `open`, and names that place if it is missing. */
void lexer_close(Lexer *lexer, Place open);

/* What follows the name of a node: perhaps `^N`, then perhaps `(`. */
typedef struct {
    uint32_t repeat; /* 1 without `^` */
    bool powered;    /* there is a `^`, so exactly one operand must follow */
    bool open;       /* operands follow; `()` is taken whole, and does not count */
    Place place;     /* of the `(` */
} Application;

/* Adds the repeat to `*total`, and refuses at once a total past `most`. */
Application lexer_application(Lexer *lexer, uint64_t *total, uint32_t most);

/* After an operand: true where it takes a `,`, and false where it takes the `)`. */
bool lexer_more_operands(Lexer *lexer, const Application *application);

/* Reads the quoted name that starts at `*at` in decoded text, and moves past it. Where it is malformed, the
 * result has a NULL `at`, `*at` is the fault's position and `*fault` its description. */
Bytes quoted_name_read(Arena *arena, const char **at, const char **fault);

/* Whether the text reads back as one unquoted name. A NUL byte must follow it. */
bool name_is_plain(Bytes name);

#endif
