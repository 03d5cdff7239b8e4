#include "format/native/term.h"

const char *const MOVE_NAMES[] = {"stay", "up", "down", "drop", "lift"};

typedef struct {
    Lexer *lexer;
    bool moves;
    uint32_t depth;
} Parser;

Term *term_new(Arena *arena, TermKind kind, Place place) {
    Term *term = ALLOC(arena, Term, 1);
    *term = (Term){.kind = kind, .place = place, .repeat = 1};
    return term;
}

Term *term_of_token(Arena *arena, const Token *token) {
    TermKind kind = token->kind == TOKEN_VARIABLE ? TERM_VARIABLE
                    : token->kind == TOKEN_BLANK  ? TERM_BLANK
                                                  : TERM_NAME;
    Term *term = term_new(arena, kind, token->place);
    term->name = arena_copy(arena, token->text.at, token->text.size);
    term->quoted = token->kind == TOKEN_QUOTED;
    return term;
}

static Term *take_term(Lexer *lexer) {
    Token token = lexer_take(lexer);
    Term *term = term_of_token(lexer->arena, &token);
    if (token.kind == TOKEN_STAR || token.kind == TOKEN_AT_STAR)
        term->kind = token.kind == TOKEN_STAR ? TERM_STAR : TERM_ATTRIBUTE;
    return term;
}

static void descend(Parser *parser, uint32_t levels) {
    parser->depth += levels;
    if (parser->depth > MAX_TERM_DEPTH)
        raise_at(parser->lexer->context, parser->lexer->token.place,
                 "this is nested more than %d deep; split the rule into several states", MAX_TERM_DEPTH);
}

static Term *spell_out(Arena *arena, const Term *term, Term *operand, uint32_t repeat) {
    Term *result = operand;
    for (uint32_t i = 0; i < repeat; i++) {
        Term *outer = arena_copy(arena, term, sizeof *term);
        outer->operands = (Terms){0};
        PUSH(arena, outer->operands, result);
        result = outer;
    }
    return result;
}

static Term *pattern(Parser *parser) {
    Lexer *lexer = parser->lexer;
    TokenKind kind = lexer->token.kind;
    if (kind == TOKEN_VARIABLE || kind == TOKEN_BLANK)
        return take_term(lexer);
    if (kind != TOKEN_NAME && kind != TOKEN_QUOTED && kind != TOKEN_STAR && kind != TOKEN_AT_STAR)
        lexer_fail(lexer, "a pattern");
    Term *term = take_term(lexer);
    Application application = lexer_application(lexer, &lexer->repeats, MAX_REPEAT);
    uint32_t levels = max_u32(application.repeat, 1);
    descend(parser, levels);
    Term *operand = NULL;
    for (bool more = application.open; more; more = lexer_more_operands(lexer, &application)) {
        operand = pattern(parser);
        PUSH(lexer->arena, term->operands, operand);
    }
    parser->depth -= levels;
    return application.powered ? spell_out(lexer->arena, term, operand, application.repeat) : term;
}

Term *parse_pattern(Lexer *lexer) {
    return pattern(&(Parser){.lexer = lexer});
}

static Term *expression(Parser *parser);

static Term *argument(Parser *parser) {
    Lexer *lexer = parser->lexer;
    Term *term = expression(parser);
    if (parser->moves && term->kind == TERM_NAME && !term->quoted && !term->operands.size &&
        lexer->token.kind == TOKEN_NAME && strcmp(term->name, "down") == 0)
        PUSH(lexer->arena, term->operands, take_term(lexer));
    return term;
}

static Term *application_term(Parser *parser) {
    Lexer *lexer = parser->lexer;
    Term *term = take_term(lexer);
    Application application = lexer_application(lexer, &lexer->repeats, MAX_REPEAT);
    term->repeat = application.repeat;
    for (bool more = application.open; more; more = lexer_more_operands(lexer, &application))
        PUSH(lexer->arena, term->operands, argument(parser));
    return term;
}

static Term *tuple(Parser *parser) {
    Lexer *lexer = parser->lexer;
    Application application = lexer_application(lexer, &lexer->repeats, MAX_REPEAT);
    Term *term = term_new(lexer->arena, TERM_TUPLE, application.place);
    for (bool more = application.open; more; more = lexer_more_operands(lexer, &application))
        PUSH(lexer->arena, term->operands, expression(parser));
    return term->operands.size == 1 ? term->operands.at[0] : term;
}

static void add_binder(Lexer *lexer, Term *let) {
    if (lexer->token.kind != TOKEN_VARIABLE && lexer->token.kind != TOKEN_BLANK)
        lexer_fail(lexer, "a variable for `let` to bind");
    PUSH(lexer->arena, let->operands, take_term(lexer));
}

static Term *let_term(Parser *parser) {
    Lexer *lexer = parser->lexer;
    Term *let = term_new(lexer->arena, TERM_LET, lexer_take(lexer).place);
    PUSH(lexer->arena, let->operands, NULL);
    PUSH(lexer->arena, let->operands, NULL);
    if (lexer->token.kind == TOKEN_OPEN) {
        Application application = lexer_application(lexer, &lexer->repeats, MAX_REPEAT);
        for (bool more = application.open; more; more = lexer_more_operands(lexer, &application))
            add_binder(lexer, let);
    } else {
        add_binder(lexer, let);
    }
    lexer_expect(lexer, TOKEN_EQUAL, "`=`");
    let->operands.at[0] = expression(parser);
    lexer_expect(lexer, TOKEN_IN, "`in`");
    let->operands.at[1] = expression(parser);
    return let;
}

static Term *alternative(Parser *parser) {
    Lexer *lexer = parser->lexer;
    switch (lexer->token.kind) {
    case TOKEN_NAME:
    case TOKEN_QUOTED:
    case TOKEN_STAR:
        return application_term(parser);
    case TOKEN_VARIABLE:
        return take_term(lexer);
    case TOKEN_DOT:
        return term_new(lexer->arena, TERM_HERE, lexer_take(lexer).place);
    case TOKEN_FAIL:
        return term_new(lexer->arena, TERM_CHOICE, lexer_take(lexer).place);
    case TOKEN_OPEN:
        return tuple(parser);
    case TOKEN_LET:
        return let_term(parser);
    case TOKEN_AT_STAR:
        raise_at(lexer->context, lexer->token.place,
                 "`@*` is for patterns; on a right side, `*` has the name of the node matched");
    default:
        lexer_fail(lexer, "an expression");
    }
}

static Term *expression(Parser *parser) {
    Lexer *lexer = parser->lexer;
    descend(parser, 1);
    Term *term = alternative(parser);
    if (lexer->token.kind == TOKEN_BAR) {
        Term *choice = term_new(lexer->arena, TERM_CHOICE, term->place);
        PUSH(lexer->arena, choice->operands, term);
        while (lexer_accept(lexer, TOKEN_BAR))
            PUSH(lexer->arena, choice->operands, alternative(parser));
        term = choice;
    }
    parser->depth--;
    return term;
}

Term *parse_expression(Lexer *lexer, bool moves) {
    return expression(&(Parser){.lexer = lexer, .moves = moves});
}
