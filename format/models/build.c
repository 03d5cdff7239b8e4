#include "format/models/build.h"

Term *build_term(Builder at, TermKind kind, Term *first, Term *second) {
    Term *term = term_new(at.arena, kind, at.place);
    if (first)
        PUSH(at.arena, term->operands, first);
    if (second)
        PUSH(at.arena, term->operands, second);
    context_spend(arena_context(at.arena), 1);
    return term;
}

Term *build_name(Builder at, const char *name, Term *first, Term *second) {
    Term *term = build_term(at, TERM_NAME, first, second);
    term->name = name;
    return term;
}

Term *build_symbol(Builder at, const char *name, Term *first, Term *second) {
    Term *term = build_name(at, name, first, second);
    term->quoted = true;
    return term;
}

Term *build_variable(Builder at, const char *name) {
    Term *term = build_term(at, TERM_VARIABLE, NULL, NULL);
    term->name = name;
    return term;
}

Term *build_let(Builder at, const char *variable, Term *bound, Term *body) {
    Term *let = build_term(at, TERM_LET, bound, body);
    if (variable)
        PUSH(at.arena, let->operands, build_variable(at, variable));
    return let;
}

Term *build_like(Arena *arena, const Term *model) {
    Term *term = build_term((Builder){arena, model->place}, model->kind, NULL, NULL);
    term->name = model->name;
    term->quoted = model->quoted;
    term->repeat = model->repeat;
    return term;
}

static bool is_deeper_than(const Term *term, uint32_t depth) {
    for (uint32_t i = 0; depth && i < term->operands.size; i++)
        if (is_deeper_than(term->operands.at[i], depth - 1))
            return true;
    return !depth;
}

void build_rule(Program *program, ProgramRule rule) {
    if (is_deeper_than(rule.pattern, MAX_TERM_DEPTH) || is_deeper_than(rule.body, MAX_TERM_DEPTH))
        raise_at(arena_context(program->arena), rule.place,
                 "this rule is too long: as a tree it is more than %d deep; split it", MAX_TERM_DEPTH);
    PUSH(program->arena, program->rules, rule);
}
