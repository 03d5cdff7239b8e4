/* The part of program.h that reads rules. */
#include "format/native/program.h"

#include "format/decode.h"

Program *program_new(Arena *arena, ProgramKind kind) {
    Program *program = ALLOC(arena, Program, 1);
    *program = (Program){.arena = arena, .kind = kind, .grammar = grammar_new(arena)};
    return program;
}

static Term *expect_term(Lexer *lexer, TokenKind kind, const char *what) {
    Token token = lexer_expect(lexer, kind, what);
    return term_of_token(lexer->arena, &token);
}

static Condition parse_condition(Lexer *lexer, ProgramKind kind) {
    if (kind == PROGRAM_WALKING) {
        Term *word = expect_term(lexer, TOKEN_NAME, "a guard such as `child 1` or `pebbles none`");
        return (Condition){CONDITION_WORD, word, expect_term(lexer, TOKEN_NAME, "the guard's value")};
    }
    Term *left = expect_term(lexer, TOKEN_VARIABLE, "a guard such as `$x : Name` or `$x = $y`");
    if (lexer_accept(lexer, TOKEN_COLON))
        return (Condition){CONDITION_TYPE, left, expect_term(lexer, TOKEN_NAME, "a nonterminal")};
    bool equal = lexer_accept(lexer, TOKEN_EQUAL);
    if (!equal)
        lexer_expect(lexer, TOKEN_UNEQUAL, "`:`, `=` or `!=`");
    return (Condition){equal ? CONDITION_EQUAL : CONDITION_UNEQUAL, left,
                       expect_term(lexer, TOKEN_VARIABLE, "a variable to compare with")};
}

static void parse_rule(Program *program, Lexer *lexer) {
    Arena *arena = program->arena;
    Term *head = expect_term(lexer, TOKEN_NAME, "a rule such as `state(f($x)) -> g(state($x))`");
    Place open = lexer->token.place;
    if (!lexer_accept(lexer, TOKEN_OPEN))
        lexer_fail(lexer, arena_printf(arena, "`(` and a pattern after the state `%s`",
                                       text_excerpt(arena, bytes_of(head->name))));
    ProgramRule rule = {.place = head->place, .state_name = head->name, .pattern = parse_pattern(lexer)};
    while (lexer_accept(lexer, TOKEN_COMMA)) {
        TokenKind kind = lexer->token.kind == TOKEN_BLANK ? TOKEN_BLANK : TOKEN_VARIABLE;
        PUSH(arena, rule.parameters, expect_term(lexer, kind, "a parameter such as `$y`"));
    }
    lexer_close(lexer, open);
    if (lexer_accept(lexer, TOKEN_WHEN)) {
        do
            PUSH(arena, rule.conditions, parse_condition(lexer, program->kind));
        while (lexer_accept(lexer, TOKEN_COMMA));
    }
    lexer_expect(lexer, TOKEN_ARROW, "`->`");
    lexer_accept(lexer, TOKEN_BAR);
    rule.body = parse_expression(lexer, program->kind == PROGRAM_WALKING);
    PUSH(arena, program->rules, rule);
}

Program *program_parse(Lexer *lexer, ProgramKind kind) {
    Program *program = program_new(lexer->arena, kind);
    while (lexer->token.kind != TOKEN_END || !program->rules.size) {
        Place place = lexer->token.place;
        if (lexer_accept_keyword(lexer, "start")) {
            if (program->start_name)
                raise_at(lexer->context, place, "a transducer has one start state, and line %u names it",
                         program->start_name->place.line);
            program->start_name = expect_term(lexer, TOKEN_NAME, "the start state");
        } else if (lexer_accept_keyword(lexer, "type")) {
            grammar_parse_rule(program->grammar, lexer);
        } else if (lexer_accept_keyword(lexer, "model")) {
            raise_at(lexer->context, place, "a file has one `model` line; give each stage a file of its own");
        } else {
            parse_rule(program, lexer);
        }
    }
    program_check(program);
    return program;
}
