/* Each attribute is a state. A synthesized one has its equations for rules. An inherited one moves up, into a
 * state that knows which child it came from, and that state has the equations. */
#include "format/models/attribute.h"

#include "core/map.h"
#include "format/models/build.h"
#include "format/models/pebble.h"
#include "format/native/suggest.h"

typedef struct {
    const Term *pattern; /* NULL on the `start` line */
    Term *name;
    uint32_t child; /* from 1; 0 for the node itself */
    Term *value;
} Equation;

typedef struct {
    Lexer *lexer;
    Program *program;
    VEC(Equation) equations;
    Names attributes;
    VEC(const Term *) first_definitions; /* by attribute */
    Map inherited;                       /* a set of attributes, each with 0 */
    Map climbs;                          /* the attributes and children that have a rule to move up */
} Reader;

static bool is_inherited(const Equation *equation) {
    return equation->child || !equation->pattern;
}

/* 0 where the pattern has no such variable. */
static uint32_t child_named(const Term *pattern, const Term *variable) {
    for (uint32_t i = 0; pattern && i < pattern->operands.size; i++) {
        const Term *child = pattern->operands.at[i];
        if (child->kind == TERM_VARIABLE && strcmp(child->name, variable->name) == 0)
            return i + 1;
    }
    return 0;
}

static uint32_t node_number(Context *context, const Term *pattern, const Term *node) {
    uint32_t child = node->kind == TERM_VARIABLE ? child_named(pattern, node) : 0;
    if (!child && node->kind != TERM_HERE)
        raise_at(context, node->place, "expected %s",
                 pattern ? "`.`, or a variable of the pattern" : "`.`, which is the root here");
    return child;
}

static void declare(Reader *reader, const Equation *equation) {
    const Term *name = equation->name;
    uint32_t attribute = names_add(&reader->attributes, bytes_of(name->name), 0);
    if (attribute == reader->first_definitions.size) {
        PUSH(reader->lexer->arena, reader->first_definitions, name);
        if (is_inherited(equation))
            map_add(&reader->inherited, attribute, 0);
    } else if (is_inherited(equation) != (map_get(&reader->inherited, attribute, 0) != NONE)) {
        raise_at(
            reader->lexer->context, name->place,
            "`%s` is %s here, but %s on line %u; an attribute is defined by its own node or by the parent",
            name->name, is_inherited(equation) ? "inherited" : "synthesized",
            is_inherited(equation) ? "synthesized" : "inherited",
            reader->first_definitions.at[attribute]->place.line);
    }
}

static Term *take_attribute(Lexer *lexer) {
    Token name = lexer_expect(lexer, TOKEN_NAME, "the name of an attribute");
    return term_of_token(lexer->arena, &name);
}

static void parse_equation(Reader *reader, const Term *pattern) {
    Lexer *lexer = reader->lexer;
    Equation equation = {.pattern = pattern, .name = take_attribute(lexer)};
    Place open = lexer_expect(lexer, TOKEN_OPEN, "`(` and the node that has the attribute").place;
    if (!lexer_accept(lexer, TOKEN_DOT)) {
        Token variable = lexer_expect(lexer, TOKEN_VARIABLE, "`.`, or a variable of the pattern");
        equation.child = node_number(lexer->context, pattern, term_of_token(lexer->arena, &variable));
    }
    lexer_close(lexer, open);
    lexer_expect(lexer, TOKEN_EQUAL, "`=`");
    equation.value = parse_expression(lexer, false);
    declare(reader, &equation);
    PUSH(lexer->arena, reader->equations, equation);
}

static const Term *parse_flat_pattern(Lexer *lexer) {
    const Term *pattern = parse_pattern(lexer);
    if (pattern->kind == TERM_VARIABLE)
        raise_at(lexer->context, pattern->place, "write `_` for any node, and `.` to speak of it");
    for (uint32_t i = 0; i < pattern->operands.size; i++) {
        const Term *child = pattern->operands.at[i];
        if (child->kind != TERM_VARIABLE && child->kind != TERM_BLANK)
            raise_at(lexer->context, child->place,
                     "a pattern of this model is one node deep: write a variable or `_` here");
        if (child->kind == TERM_VARIABLE && child_named(pattern, child) != i + 1)
            raise_at(lexer->context, child->place, "`%s` is in this pattern twice", child->name);
    }
    return pattern;
}

static void parse_line(Reader *reader) {
    Lexer *lexer = reader->lexer;
    const Term *pattern = NULL;
    Place place = lexer->token.place;
    if (lexer_accept_keyword(lexer, "start")) {
        if (reader->program->start_name)
            raise_at(lexer->context, place, "there is a `start` line already");
        reader->program->start_name = take_attribute(lexer);
    } else {
        pattern = parse_flat_pattern(lexer);
        lexer_expect(lexer, TOKEN_ARROW, "`->`");
        parse_equation(reader, pattern);
    }
    while (lexer_accept(lexer, TOKEN_COMMA))
        parse_equation(reader, pattern);
}

static Term *number_term(Builder at, uint32_t number) {
    return build_name(at, arena_printf(at.arena, "%u", number), NULL, NULL);
}

static bool names_node(const Term *pattern, const Term *term) {
    return term->kind == TERM_HERE || (term->kind == TERM_VARIABLE && child_named(pattern, term));
}

/* Turns each use of an attribute into a call that moves to its node. */
static void insert_moves(Reader *reader, const Term *pattern, Term *term) {
    Context *context = reader->lexer->context;
    Builder at = {reader->lexer->arena, term->place};
    bool is_name = term->kind == TERM_NAME && !term->quoted;
    if (is_name && names_find(&reader->attributes, bytes_of(term->name), 0) != NONE) {
        if (term->operands.size != 1)
            raise_at(context, term->place, "the attribute `%s` takes one node, as in `%s(.)`", term->name,
                     term->name);
        uint32_t child = node_number(context, pattern, term->operands.at[0]);
        term->operands.at[0] =
            build_name(at, child ? "down" : "stay", child ? number_term(at, child) : NULL, NULL);
        return;
    }
    if (is_name && term->operands.size == 1 && names_node(pattern, term->operands.at[0]))
        raise_at(context, term->place, "no equation defines the attribute `%s`%s", term->name,
                 suggest_name(at.arena, &reader->attributes, bytes_of(term->name)));
    if (names_node(pattern, term))
        raise_at(context, term->place, "a node is no value here: take one of its attributes");
    /* Any other name is a symbol, even that of a move. */
    term->quoted |= is_name;
    for (uint32_t i = 0; i < term->operands.size; i++)
        insert_moves(reader, pattern, term->operands.at[i]);
}

/* The rule of an inherited attribute for nodes that are one child; 0 is the root. */
static void add_child_rule(Reader *reader, const Equation *equation, Term *body) {
    Builder at = {reader->lexer->arena, equation->name->place};
    ProgramRule rule = {.place = at.place,
                        .state_name = equation->name->name,
                        .pattern = build_term(at, TERM_BLANK, NULL, NULL),
                        .body = body};
    PUSH(at.arena, rule.conditions,
         (Condition){CONDITION_WORD, build_name(at, "child", NULL, NULL), number_term(at, equation->child)});
    build_rule(reader->program, rule);
}

static void add_equation(Reader *reader, const Equation *equation) {
    Builder at = {reader->lexer->arena, equation->name->place};
    insert_moves(reader, equation->pattern, equation->value);
    if (!equation->pattern) {
        add_child_rule(reader, equation, equation->value);
        return;
    }
    ProgramRule rule = {.place = at.place,
                        .state_name = equation->name->name,
                        .pattern = build_like(at.arena, equation->pattern),
                        .body = equation->value};
    while (rule.pattern->operands.size < equation->pattern->operands.size)
        PUSH(at.arena, rule.pattern->operands, build_term(at, TERM_BLANK, NULL, NULL));
    if (equation->child) {
        uint32_t attribute = names_find(&reader->attributes, bytes_of(rule.state_name), 0);
        rule.state_name = arena_printf(at.arena, "%s of child %u", rule.state_name, equation->child);
        if (map_add(&reader->climbs, attribute, equation->child))
            add_child_rule(reader, equation,
                           build_name(at, rule.state_name, build_name(at, "up", NULL, NULL), NULL));
    }
    build_rule(reader->program, rule);
}

const void *attribute_parse(Lexer *lexer) {
    Reader reader = {.lexer = lexer,
                     .program = program_new(lexer->arena, PROGRAM_WALKING),
                     .attributes = names_new(lexer->arena),
                     .inherited.arena = lexer->arena,
                     .climbs.arena = lexer->arena};
    while (lexer->token.kind != TOKEN_END)
        parse_line(&reader);
    if (!reader.equations.size)
        lexer_fail(lexer, "a rule, such as `leaf -> size(.) = z`");
    const Term *start = reader.program->start_name;
    if (!start)
        lexer_fail(lexer, "a `start` line, which names the attribute of the root that is the output");
    if (names_find(&reader.attributes, bytes_of(start->name), 0) == NONE)
        raise_at(lexer->context, start->place, "no equation defines the attribute `%s`%s", start->name,
                 suggest_name(lexer->arena, &reader.attributes, bytes_of(start->name)));
    for (uint32_t i = 0; i < reader.equations.size; i++)
        add_equation(&reader, &reader.equations.at[i]);
    program_check(reader.program);
    return pebble_of_program(reader.program, 0);
}
