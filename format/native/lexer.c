/* The part of lexer.h that takes tokens and reports the unexpected ones. */
#include "format/native/lexer.h"

#include "format/decode.h"

Lexer lexer_new(Arena *arena, const char *file, Bytes raw) {
    const char *text = decode_text(arena, raw).at;
    Lexer lexer = {
        .arena = arena, .context = arena_context(arena), .at = text, .line_start = text, .line = 1};
    lexer.token.place.file = file ? arena_string(arena, file) : NULL;
    lexer_advance(&lexer);
    return lexer;
}

Token lexer_take(Lexer *lexer) {
    Token token = lexer->token;
    lexer_advance(lexer);
    return token;
}

Token lexer_peek(const Lexer *lexer) {
    Lexer ahead = *lexer;
    lexer_advance(&ahead);
    return ahead.token;
}

bool lexer_accept(Lexer *lexer, TokenKind kind) {
    if (lexer->token.kind != kind)
        return false;
    lexer_advance(lexer);
    return true;
}

bool lexer_accept_word(Lexer *lexer, const char *word) {
    return bytes_equal(lexer->token.text, bytes_of(word)) && lexer_accept(lexer, TOKEN_NAME);
}

bool lexer_accept_keyword(Lexer *lexer, const char *word) {
    Lexer after = *lexer;
    if (!lexer_accept_word(&after, word) || after.token.kind == TOKEN_OPEN || after.token.kind == TOKEN_ARROW)
        return false;
    *lexer = after;
    return true;
}

static const char *describe(Arena *arena, const Token *token) {
    switch (token->kind) {
    case TOKEN_END:
        return "the end of the file";
    case TOKEN_QUOTED:
        return "a quoted name";
    case TOKEN_LET:
    case TOKEN_IN:
    case TOKEN_WHEN:
    case TOKEN_FAIL:
    case TOKEN_BLANK:
        return arena_printf(arena, "`%s`, which is reserved and as a name goes in quotes",
                            text_excerpt(arena, token->text));
    default:
        return arena_printf(arena, "`%s`", text_excerpt(arena, token->text));
    }
}

_Noreturn void lexer_fail(const Lexer *lexer, const char *what) {
    raise_at(lexer->context, lexer->token.place, "expected %s, but found %s", what,
             describe(lexer->arena, &lexer->token));
}

Token lexer_expect(Lexer *lexer, TokenKind kind, const char *what) {
    if (lexer->token.kind != kind)
        lexer_fail(lexer, what);
    return lexer_take(lexer);
}

uint32_t lexer_expect_number(Lexer *lexer, uint32_t most, const char *what) {
    Bytes digits = lexer->token.text;
    if (lexer->token.kind != TOKEN_NAME || strspn(digits.at, "0123456789") != digits.size)
        lexer_fail(lexer, what);
    uint64_t number = 0;
    for (size_t i = 0; i < digits.size; i++) {
        number = number * 10 + (uint64_t)(digits.at[i] - '0');
        if (number > most)
            raise_at(lexer->context, lexer->token.place, "the number %s is too large; the limit is %u",
                     text_excerpt(lexer->arena, digits), most);
    }
    lexer_advance(lexer);
    return (uint32_t)number;
}

void lexer_close(Lexer *lexer, Place open) {
    if (!lexer_accept(lexer, TOKEN_CLOSE))
        lexer_fail(lexer, arena_printf(lexer->arena, "`,` or the `)` for the `(` at line %u, column %u",
                                       open.line, open.column));
}

Application lexer_application(Lexer *lexer, uint64_t *total, uint32_t most) {
    Application application = {.repeat = 1, .powered = lexer_accept(lexer, TOKEN_CARET)};
    if (application.powered) {
        Place place = lexer->token.place;
        application.repeat = lexer_expect_number(lexer, most, "a number after `^`");
        *total += application.repeat;
        if (*total > most)
            raise_at(lexer->context, place,
                     "this is too large: with `^` spelt out, the text passes the limit of %u nodes", most);
    }
    application.place = lexer->token.place;
    application.open = lexer_accept(lexer, TOKEN_OPEN) && !lexer_accept(lexer, TOKEN_CLOSE);
    if (application.powered && !application.open)
        raise_at(lexer->context, application.place, "`^` needs one argument, as in `s^3(z)`");
    return application;
}

bool lexer_more_operands(Lexer *lexer, const Application *application) {
    if (application->powered && lexer->token.kind == TOKEN_COMMA)
        raise_at(lexer->context, lexer->token.place, "`^` takes only one argument, as in `s^3(z)`");
    if (lexer_accept(lexer, TOKEN_COMMA))
        return true;
    lexer_close(lexer, application->place);
    return false;
}
