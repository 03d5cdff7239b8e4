/* An attribute or a text is a node with no nodes inside, so its string reads as the empty sequence: any leaf
 * ends one. A wildcard rule that copies its node is written once for elements, and again for each head that
 * holds a string. */
#include "format/models/forest.h"

#include "core/models/flatten.h"
#include "core/models/invent.h"
#include "core/models/simplify.h"
#include "format/models/forest_bodies.h"
#include "format/xml/encoding.h"

#define ANY_ATTRIBUTE "@*"

/* How closely the first node of a pattern speaks of a head. Of a state's rules, only the closest fit. */
typedef enum { FIT_NONE, FIT_STAR, FIT_ATTRIBUTE, FIT_NAME, FIT_STRING } Fit;

typedef struct {
    Arena *arena;
    Program *program;
    const ForestSyntax *syntax;
    Bodies bodies;
    VEC(const char *) text_heads; /* the names in the alphabet that begin with `%` */
    Span rules;                   /* of the state at hand */
    uint32_t filters;             /* how many there are so far */
} Translation;

const void *forest_parse(Lexer *lexer) {
    ForestSyntax *syntax = forest_syntax_parse(lexer);
    forest_check(lexer->arena, syntax);
    return syntax;
}

static Term *pattern_term(Arena *arena, const Item *pattern) {
    Builder at = {arena, pattern->place};
    if (pattern->kind == ITEM_STRING)
        return string_term(arena, pattern);
    uint32_t length = item_length(pattern);
    Term *term = build_term(at, TERM_STAR, NULL, NULL);
    while (length-- > 0) {
        const Item *part = item_part(pattern, length);
        at.place = part->place;
        if (part->kind == ITEM_VARIABLE)
            term = build_variable(at, part->name);
        else if (part->kind == ITEM_BLANK)
            term = build_term(at, TERM_BLANK, NULL, NULL);
        else if (part->kind == ITEM_NODE)
            term = build_symbol(at, part->name, pattern_term(arena, part->parts.at[0]), term);
        else
            term = build_term(at, part->kind == ITEM_STAR ? TERM_STAR : TERM_ATTRIBUTE,
                              pattern_term(arena, part->parts.at[0]), term);
    }
    return term;
}

/* With `head`, the rule is for those nodes alone. With `filter`, that state must accept their string. */
static void add_form(Translation *translation, const ForestRule *rule, bool open, const char *head,
                     const char *filter) {
    Builder at = {translation->arena, rule->head->place};
    Term *pattern = pattern_term(at.arena, rule->head->parts.at[0]);
    const char *string = NULL;
    if (head) {
        bool is_wildcard = strcmp(head, ANY_ATTRIBUTE) == 0;
        Term *content = pattern->operands.at[0];
        if (content->operands.size)
            return;
        string = content->kind == TERM_VARIABLE ? content->name : FOREST_STRING;
        pattern = is_wildcard
                      ? build_term(at, TERM_ATTRIBUTE, build_variable(at, string), pattern->operands.at[1])
                      : build_symbol(at, head, build_variable(at, string), pattern->operands.at[1]);
    }
    ProgramRule result = bodies_rule(&translation->bodies, rule, open, string);
    result.pattern = pattern;
    if (filter)
        result.body =
            build_let(at, NULL, build_name(at, filter, build_variable(at, string), NULL), result.body);
    build_rule(translation->program, result);
}

static void add_forms(Translation *translation, const ForestRule *rule, const char *head,
                      const char *filter) {
    add_form(translation, rule, false, head, filter);
    add_form(translation, rule, true, head, filter);
}

static Fit fit_of(const ForestRule *rule, const char *head) {
    const Item *node = rule_first_node(rule);
    if (!node)
        return FIT_NONE;
    if (node->kind == ITEM_STAR)
        return FIT_STAR;
    if (node->kind == ITEM_ATTRIBUTE)
        return head[0] == '@' ? FIT_ATTRIBUTE : FIT_NONE;
    if (strcmp(node->name, head) != 0)
        return FIT_NONE;
    return node->parts.at[0]->kind == ITEM_STRING ? FIT_STRING : FIT_NAME;
}

static void add_helper_rule(Translation *translation, const char *state, Term *pattern, Term *parameter,
                            Term *body) {
    ProgramRule rule = {.place = pattern->place, .state_name = state, .pattern = pattern, .body = body};
    if (parameter)
        PUSH(translation->arena, rule.parameters, parameter);
    build_rule(translation->program, rule);
}

/* Makes `*filter` a state that accepts every string but those refused so far and this one. */
static void refuse_string(Translation *translation, const char **filter, const Item *string) {
    Builder at = {translation->arena, string->place};
    if (!*filter) {
        *filter = arena_printf(at.arena, "<other string %u>", ++translation->filters);
        add_helper_rule(translation, *filter, build_term(at, TERM_STAR, NULL, NULL), NULL,
                        build_term(at, TERM_TUPLE, NULL, NULL));
    }
    add_helper_rule(translation, *filter, string_term(at.arena, string), NULL,
                    build_term(at, TERM_CHOICE, NULL, NULL));
}

/* The rules for a head that holds a string, which is a name or ANY_ATTRIBUTE. */
static void add_head(Translation *translation, const char *head) {
    const char *filter = NULL;
    Fit closest = FIT_STAR;
    bool star_copies = false;
    for (uint32_t i = 0; i < translation->rules.size; i++) {
        const ForestRule *rule = &translation->syntax->rules.at[translation->rules.at[i]];
        Fit fit = fit_of(rule, head);
        star_copies |= fit == FIT_STAR && rule->copies_name;
        if (fit == FIT_STRING) {
            add_forms(translation, rule, NULL, NULL);
            refuse_string(translation, &filter, rule_first_node(rule)->parts.at[0]);
        } else if (fit > closest) {
            closest = fit;
        }
    }
    context_spend(arena_context(translation->arena), translation->rules.size);
    if (closest == FIT_STAR && !filter && !star_copies)
        return;
    for (uint32_t i = 0; i < translation->rules.size; i++) {
        const ForestRule *rule = &translation->syntax->rules.at[translation->rules.at[i]];
        if (fit_of(rule, head) == closest)
            add_forms(translation, rule, head, filter);
    }
}

static void add_state(Translation *translation) {
    Arena *scratch = arena_new(translation->arena);
    Names heads = names_new(scratch);
    names_add(&heads, bytes_of(ANY_ATTRIBUTE), 0);
    for (uint32_t i = 0; i < translation->text_heads.size; i++)
        names_add(&heads, bytes_of(translation->text_heads.at[i]), 0);
    for (uint32_t i = 0; i < translation->rules.size; i++) {
        const ForestRule *rule = &translation->syntax->rules.at[translation->rules.at[i]];
        const Item *node = rule_first_node(rule);
        if (!node || !item_holds_string(node))
            add_forms(translation, rule, NULL, NULL);
        else if (node->kind == ITEM_NODE)
            names_add(&heads, bytes_of(node->name), 0);
    }
    for (uint32_t i = 0; i < names_count(&heads); i++)
        add_head(translation, arena_string(translation->arena, names_text(&heads, i).at));
    arena_free(scratch);
}

static Term *any_node(Builder at) {
    return build_term(at, TERM_STAR, build_variable(at, "$kids"), build_variable(at, "$rest"));
}

static Term *call_on(Builder at, const char *state, const char *input, Term *argument) {
    return build_name(at, state, build_variable(at, input), argument);
}

static void add_copying_states(Translation *translation, Builder at) {
    add_helper_rule(translation, FOREST_COPY, build_term(at, TERM_STAR, NULL, NULL), NULL,
                    build_term(at, TERM_STAR, NULL, NULL));
    add_helper_rule(translation, FOREST_COPY, any_node(at), NULL,
                    build_term(at, TERM_STAR, call_on(at, FOREST_COPY, "$kids", NULL),
                               call_on(at, FOREST_COPY, "$rest", NULL)));
    add_helper_rule(translation, FOREST_APPEND, build_term(at, TERM_STAR, NULL, NULL),
                    build_variable(at, "$next"), build_variable(at, "$next"));
    add_helper_rule(translation, FOREST_APPEND, any_node(at), build_variable(at, "$next"),
                    build_term(at, TERM_STAR, call_on(at, FOREST_COPY, "$kids", NULL),
                               call_on(at, FOREST_APPEND, "$rest", build_variable(at, "$next"))));
}

static Program *program_of(Arena *arena, const ForestSyntax *syntax, Span alphabet, Symbol concatenation) {
    Context *context = arena_context(arena);
    Builder at = {arena, syntax->start->place};
    Translation translation = {.arena = arena,
                               .program = program_new(arena, PROGRAM_MACRO_OI),
                               .syntax = syntax,
                               .bodies = bodies_new(arena, syntax, symbol_name(context, concatenation))};
    for (uint32_t i = 0; i < alphabet.size; i++)
        if (symbol_rank(context, alphabet.at[i]) == 2 && symbol_name(context, alphabet.at[i])[0] == '%')
            PUSH(arena, translation.text_heads, symbol_name(context, alphabet.at[i]));
    Ids states = {0};
    for (uint32_t i = 0; i < syntax->rules.size; i++)
        PUSH(arena, states, syntax->rules.at[i].head->index);
    Groups rules = group_by(arena, syntax->states.size, ids_span(states), NULL);
    for (uint32_t state = 0; state < syntax->states.size; state++) {
        translation.rules = group_of(rules, state);
        add_state(&translation);
    }
    add_copying_states(&translation, at);
    translation.program->start_name = build_name(at, syntax->start->name, NULL, NULL);
    program_check(translation.program);
    return translation.program;
}

static Symbol invent_concatenation(Arena *arena, const ForestSyntax *syntax, Span alphabet) {
    Inventor inventor = {.taken.arena = arena};
    inventor_avoid(&inventor, alphabet);
    inventor_avoid(&inventor, ids_span(syntax->nodes));
    return invent_symbol(&inventor, "%concat", 2);
}

void forest_translate(Arena *arena, const void *syntax, Span alphabet, Machines *machines) {
    Arena *scratch = arena_new(arena);
    Symbol concatenation = invent_concatenation(scratch, syntax, alphabet);
    Program *program = program_of(scratch, syntax, alphabet, concatenation);
    Machine *machine = machine_simplify(arena, program_translate(scratch, program, alphabet));
    PUSH(arena, *machines, machine);
    if (set_contains(machine_output_alphabet(scratch, machine, EMPTY_SPAN), concatenation))
        PUSH(arena, *machines, flattening_machine(arena, concatenation));
    arena_free(scratch);
}
