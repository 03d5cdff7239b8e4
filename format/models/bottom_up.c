#include "format/models/bottom_up.h"

#include "format/models/heads.h"
#include "format/native/lower.h"
#include "format/native/suggest.h"

/* Once checked, a state with the trees that it holds is a TERM_CALL whose operands are those trees. */
typedef struct {
    Term *pattern;
    Terms results;
    uint32_t variables; /* how many trees the children hold */
} Line;

typedef struct {
    Arena *arena;
    Context *context;
    VEC(Line) lines;
    Terms finals;
    Names state_names;
    VEC(const Term *) first_results; /* by state */
} BottomUpSyntax;

/* The variables of a left side. */
typedef struct {
    Names names;
    Ids numbers;
} Scope;

static bool is_state_name(const Term *term) {
    return term->kind == TERM_NAME && !term->quoted && term->repeat == 1;
}

static void add_results(BottomUpSyntax *syntax, Line *line, Term *result) {
    if (result->kind == TERM_CHOICE) {
        for (uint32_t i = 0; i < result->operands.size; i++)
            add_results(syntax, line, result->operands.at[i]);
        return;
    }
    if (!is_state_name(result))
        raise_at(syntax->context, result->place,
                 "expected a state and the trees that it holds, as in `q(f($a))`");
    if (names_add(&syntax->state_names, bytes_of(result->name), 0) == syntax->first_results.size)
        PUSH(syntax->arena, syntax->first_results, result);
    PUSH(syntax->arena, line->results, result);
}

static void parse_line(BottomUpSyntax *syntax, Lexer *lexer) {
    if (lexer_accept_keyword(lexer, "final")) {
        do {
            Token name = lexer_expect(lexer, TOKEN_NAME, "the name of a state");
            PUSH(syntax->arena, syntax->finals, term_of_token(syntax->arena, &name));
        } while (lexer_accept(lexer, TOKEN_COMMA));
        return;
    }
    Line line = {.pattern = parse_pattern(lexer)};
    lexer_expect(lexer, TOKEN_ARROW, "`->`");
    add_results(syntax, &line, parse_expression(lexer, false));
    PUSH(syntax->arena, syntax->lines, line);
}

static void resolve_state(BottomUpSyntax *syntax, Term *term, uint32_t width) {
    term->kind = TERM_CALL;
    term->index = names_find(&syntax->state_names, bytes_of(term->name), 0);
    if (term->index == NONE)
        raise_at(syntax->context, term->place, "no rule leads to the state `%s`%s", term->name,
                 suggest_name(syntax->arena, &syntax->state_names, bytes_of(term->name)));
    const Term *first = syntax->first_results.at[term->index];
    if (first->operands.size != width)
        raise_at(syntax->context, term->place, "`%s` must hold %u tree%s here, but holds %u on line %u",
                 term->name, width, width == 1 ? "" : "s", first->operands.size, first->place.line);
}

static void resolve_symbol(Context *context, Term *term) {
    term->kind = TERM_SYMBOL;
    term->index = symbol_named(context, term->name, term->operands.size);
}

static void check_child(BottomUpSyntax *syntax, Line *line, Scope *scope, Term *child) {
    if (!is_state_name(child))
        raise_at(syntax->context, child->place, "expected the state of this child, as in `q($a)`");
    resolve_state(syntax, child, child->operands.size);
    for (uint32_t i = 0; i < child->operands.size; i++, line->variables++) {
        const Term *held = child->operands.at[i];
        if (held->kind == TERM_BLANK)
            continue;
        if (held->kind != TERM_VARIABLE)
            raise_at(syntax->context, held->place, "expected a variable or `_` for a tree that `%s` holds",
                     child->name);
        if (names_add(&scope->names, bytes_of(held->name), 0) != scope->numbers.size)
            raise_at(syntax->context, held->place, "`%s` is in this pattern twice", held->name);
        PUSH(scope->names.rows.arena, scope->numbers, line->variables);
    }
}

static void check_tree(BottomUpSyntax *syntax, Scope *scope, Term *term) {
    if (term->kind == TERM_NAME) {
        resolve_symbol(syntax->context, term);
    } else if (term->kind == TERM_VARIABLE) {
        uint32_t variable = names_find(&scope->names, bytes_of(term->name), 0);
        if (variable == NONE)
            raise_at(syntax->context, term->place, "`%s` is not on the left side%s", term->name,
                     suggest_name(syntax->arena, &scope->names, bytes_of(term->name)));
        term->index = scope->numbers.at[variable];
    } else if (term->kind != TERM_STAR) {
        raise_at(syntax->context, term->place, "a state holds plain trees: expected a symbol or a variable");
    }
    for (uint32_t i = 0; i < term->operands.size; i++)
        check_tree(syntax, scope, term->operands.at[i]);
}

static void check_line(BottomUpSyntax *syntax, Line *line) {
    Arena *scratch = arena_new(syntax->arena);
    Term *pattern = line->pattern;
    Scope scope = {.names = names_new(scratch)};
    if (pattern->kind == TERM_NAME)
        resolve_symbol(syntax->context, pattern);
    else if (pattern->kind != TERM_STAR && pattern->kind != TERM_ATTRIBUTE)
        raise_at(syntax->context, pattern->place, "expected a symbol, `*` or `@*`");
    for (uint32_t i = 0; i < pattern->operands.size; i++)
        check_child(syntax, line, &scope, pattern->operands.at[i]);
    for (uint32_t i = 0; i < line->results.size; i++) {
        Term *result = line->results.at[i];
        resolve_state(syntax, result, result->operands.size);
        for (uint32_t j = 0; j < result->operands.size; j++)
            check_tree(syntax, &scope, result->operands.at[j]);
    }
    arena_free(scratch);
}

const void *bottom_up_parse(Lexer *lexer) {
    BottomUpSyntax *syntax = ALLOC(lexer->arena, BottomUpSyntax, 1);
    *syntax = (BottomUpSyntax){
        .arena = lexer->arena, .context = lexer->context, .state_names = names_new(lexer->arena)};
    while (lexer->token.kind != TOKEN_END)
        parse_line(syntax, lexer);
    for (uint32_t i = 0; i < syntax->lines.size; i++)
        check_line(syntax, &syntax->lines.at[i]);
    if (!syntax->finals.size)
        lexer_fail(lexer, "a `final` line, which names the accepting states");
    for (uint32_t i = 0; i < syntax->finals.size; i++)
        resolve_state(syntax, syntax->finals.at[i], 1);
    return syntax;
}

static void add_rules(BottomUp *machine, const Line *line, Span symbols) {
    Lowering lowering = {.machine = machine->terms, .matched = NONE};
    Ids children = {0}, outputs = {0};
    for (uint32_t i = 0; i < line->pattern->operands.size; i++)
        PUSH(machine->arena, children, line->pattern->operands.at[i]->index);
    for (uint32_t i = 0; i < line->results.size; i++) {
        const Term *result = line->results.at[i];
        for (uint32_t j = 0; j < symbols.size; j++) {
            Symbol matched = heads_matched(machine->terms->context, result, symbols.at[j]);
            if (!j || matched != lowering.matched) {
                lowering.matched = matched;
                outputs.size = 0;
                for (uint32_t k = 0; k < result->operands.size; k++)
                    PUSH(machine->arena, outputs,
                         lower_term(&lowering, result->operands.at[k], line->variables, 1));
            }
            bottom_up_add_rule(machine,
                               (BottomUpRule){symbols.at[j], children.at, result->index, outputs.at});
        }
    }
}

BottomUp *bottom_up_of_syntax(Arena *arena, const void *syntax, Span alphabet) {
    const BottomUpSyntax *source = syntax;
    BottomUp *machine = bottom_up_new(arena);
    for (uint32_t i = 0; i < source->first_results.size; i++) {
        const Term *first = source->first_results.at[i];
        machine_add_state(machine->terms, first->name, 0, first->operands.size);
    }
    for (uint32_t i = 0; i < source->finals.size; i++)
        PUSH(arena, machine->finals, source->finals.at[i]->index);
    ids_make_set(&machine->finals);
    Heads heads = heads_new(arena, alphabet);
    for (uint32_t i = 0; i < source->lines.size; i++)
        heads_add(&heads, 0, source->lines.at[i].pattern);
    for (uint32_t i = 0; i < source->lines.size; i++)
        add_rules(machine, &source->lines.at[i], heads_fit(&heads, 0, source->lines.at[i].pattern));
    return machine;
}

void bottom_up_translate_syntax(Arena *arena, const void *syntax, Span alphabet, Machines *machines) {
    PUSH(arena, *machines,
         bottom_up_translate(arena, bottom_up_of_syntax(arena, syntax, alphabet), alphabet));
}
