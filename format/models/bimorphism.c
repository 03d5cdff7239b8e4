/* Each state of the grammar's automaton becomes a state for each role that a subtree of the centre can have.
 * A subtree that both sides drop has none: it need only exist, and in a trimmed automaton it does. */
#include "format/models/bimorphism.h"

#include "core/map.h"
#include "core/models/simplify.h"
#include "core/trim.h"
#include "format/models/build.h"

typedef enum { SIDE_INPUT, SIDE_OUTPUT, SIDE_COUNT } Side;

static const char *const side_names[] = {"input", "output"};

/* The sides that keep a subtree, one bit for each. */
typedef enum {
    ROLE_NONE,
    ROLE_CHECK,     /* reads its input image, and gives the empty tuple */
    ROLE_GENERATE,  /* reads nothing, and gives its output image */
    ROLE_TRANSLATE, /* both */
} Role;

/* The image of one symbol on one side. Its variables have their child's number as `index`. */
typedef struct {
    Term *term;
    uint32_t *uses; /* by child */
} Image;

typedef struct {
    Lexer *lexer;
    Grammar *grammar;
    Terms starts;
    VEC(Image) images;
    Map image_numbers; /* by side and symbol */
    const Automaton *centre;
    Program *program;
} Reader;

static void check_image(Reader *reader, Side side, Names *variables, Image *image, Term *term) {
    Context *context = reader->lexer->context;
    if (term->kind == TERM_VARIABLE) {
        uint32_t variable = names_find(variables, bytes_of(term->name), 0);
        if (variable == NONE)
            raise_at(context, term->place, "`%s` is not on the left side", term->name);
        term->index = variable;
        if (image->uses[variable]++ && side == SIDE_INPUT)
            raise_at(context, term->place, "the input homomorphism may not copy `%s`", term->name);
    } else if (term->kind != TERM_NAME) {
        raise_at(context, term->place, "an image is a plain tree: expected a symbol or a variable");
    }
    term->quoted = true;
    for (uint32_t i = 0; i < term->operands.size; i++)
        check_image(reader, side, variables, image, term->operands.at[i]);
}

static void parse_image(Reader *reader, Side side) {
    Lexer *lexer = reader->lexer;
    Arena *scratch = arena_new(lexer->arena);
    const Term *left = parse_pattern(lexer);
    if (left->kind != TERM_NAME)
        raise_at(lexer->context, left->place, "expected a symbol of the grammar");
    Names variables = names_new(scratch);
    for (uint32_t i = 0; i < left->operands.size; i++) {
        const Term *child = left->operands.at[i];
        if (child->kind != TERM_VARIABLE && child->kind != TERM_BLANK)
            raise_at(lexer->context, child->place, "expected a variable or `_` for this child");
        bool is_blank = child->kind == TERM_BLANK;
        if (names_add(&variables, bytes_of(is_blank ? "_" : child->name), is_blank ? i : 0) != i)
            raise_at(lexer->context, child->place, "`%s` is on this left side twice", child->name);
    }
    Symbol symbol = symbol_named(lexer->context, left->name, left->operands.size);
    if (map_get(&reader->image_numbers, side, symbol) != NONE)
        raise_at(lexer->context, left->place, "`%s` has an %s image already", left->name, side_names[side]);
    lexer_expect(lexer, TOKEN_ARROW, "`->`");
    Image image = {side == SIDE_INPUT ? parse_pattern(lexer) : parse_expression(lexer, false),
                   ALLOC(lexer->arena, uint32_t, left->operands.size)};
    check_image(reader, side, &variables, &image, image.term);
    map_put(&reader->image_numbers, side, symbol, reader->images.size);
    PUSH(lexer->arena, reader->images, image);
    arena_free(scratch);
}

static void parse_line(Reader *reader) {
    Lexer *lexer = reader->lexer;
    if (lexer_accept_word(lexer, "type")) {
        grammar_parse_rule(reader->grammar, lexer);
    } else if (lexer_accept_word(lexer, "input")) {
        parse_image(reader, SIDE_INPUT);
    } else if (lexer_accept_word(lexer, "output")) {
        parse_image(reader, SIDE_OUTPUT);
    } else if (lexer_accept_word(lexer, "start")) {
        do {
            Token name = lexer_expect(lexer, TOKEN_NAME, "a nonterminal");
            PUSH(lexer->arena, reader->starts, term_of_token(lexer->arena, &name));
        } while (lexer_accept(lexer, TOKEN_COMMA));
    } else {
        lexer_fail(lexer, "`type`, `input`, `output` or `start`");
    }
}

static void require_images(Reader *reader) {
    Context *context = reader->lexer->context;
    Grammar *grammar = reader->grammar;
    for (uint32_t i = 0; i < grammar->nodes.size; i++) {
        GrammarNode node = grammar->nodes.at[i];
        if (node.is_choice || !node.repeat)
            continue;
        Bytes name = names_text(&grammar->names, node.name);
        if (!node.quoted && names_find(&grammar->nonterminals, name, 0) != NONE)
            continue;
        for (Side side = 0; side < SIDE_COUNT; side++)
            if (map_get(&reader->image_numbers, side, symbol_intern(context, name, node.rank)) == NONE)
                raise_at(context, node.place, "`%s` with %u child%s has no `%s` line", name.at, node.rank,
                         node.rank == 1 ? "" : "ren", side_names[side]);
    }
}

static const Automaton *centre_of(Reader *reader) {
    Arena *arena = reader->lexer->arena;
    Automaton *centre = grammar_automaton(arena, reader->grammar);
    for (uint32_t i = 0; i < reader->starts.size; i++) {
        const Term *start = reader->starts.at[i];
        automaton_add_final(centre, grammar_state(reader->grammar, bytes_of(start->name), start->place));
    }
    if (!reader->starts.size)
        automaton_add_final(centre, 0);
    automaton_finish(centre);
    return automaton_trim(arena, centre);
}

static const char *role_name(const Reader *reader, uint32_t state, Role role) {
    static const char *const verbs[] = {"", "check", "generate", "translate"};
    const char *name = automaton_state_name(reader->centre, state);
    return arena_printf(reader->lexer->arena, "%s-%s-%u", verbs[role], name ? name : "part", state);
}

static Term *call_here(const Reader *reader, Builder at, uint32_t state, Role role) {
    return build_name(at, role_name(reader, state, role), build_term(at, TERM_HERE, NULL, NULL), NULL);
}

static void add_rule(Reader *reader, const char *state, Term *pattern, Term *body) {
    Builder at = {reader->lexer->arena, body->place};
    build_rule(reader->program,
               (ProgramRule){.place = at.place,
                             .state_name = state,
                             .pattern = pattern ? pattern : build_term(at, TERM_BLANK, NULL, NULL),
                             .body = body});
}

/* A copy of an image, with a term in the place of each child's variable. */
static Term *substitute(Arena *arena, const Term *image, Term *const *children) {
    const Term *model = image->kind == TERM_VARIABLE ? children[image->index] : image;
    Term *copy = build_like(arena, model);
    if (model != image)
        copy->operands = model->operands;
    for (uint32_t i = 0; i < image->operands.size; i++)
        PUSH(arena, copy->operands, substitute(arena, image->operands.at[i], children));
    return copy;
}

static const Image *reader_image(const Reader *reader, Side side, Symbol symbol) {
    return &reader->images.at[map_get(&reader->image_numbers, side, symbol)];
}

/* A child whose output image is used once is called in place. A let binds any other. */
static void add_transition(Reader *reader, const Transition *transition, Role role) {
    Image input = *reader_image(reader, SIDE_INPUT, transition->symbol);
    Image output = *reader_image(reader, SIDE_OUTPUT, transition->symbol);
    Builder at = {reader->lexer->arena, output.term->place};
    Span children = transition_children(reader->centre, transition);
    Term **inputs = ALLOC(at.arena, Term *, children.size), **values = ALLOC(at.arena, Term *, children.size);
    Terms lets = {0};
    for (uint32_t i = 0; i < children.size; i++) {
        Role own = role & ((input.uses[i] ? ROLE_CHECK : 0U) | (output.uses[i] ? ROLE_GENERATE : 0U));
        inputs[i] = build_variable(at, arena_printf(at.arena, "$in%u", i));
        Term *value = call_here(reader, at, children.at[i], own);
        if (own & ROLE_CHECK)
            value->operands.at[0] = build_like(at.arena, inputs[i]);
        if (own == ROLE_CHECK || (own != ROLE_NONE && output.uses[i] > 1)) {
            const char *name = arena_printf(at.arena, "$out%u", i);
            PUSH(at.arena, lets, build_let(at, own == ROLE_CHECK ? NULL : name, value, value));
            value = build_variable(at, name);
        }
        values[i] = value;
    }
    Term *body = role & ROLE_GENERATE ? substitute(at.arena, output.term, values)
                                      : build_term(at, TERM_TUPLE, NULL, NULL);
    while (lets.size) {
        LAST(lets)->operands.at[1] = body;
        body = POP(lets);
    }
    add_rule(reader, role_name(reader, transition->target, role),
             role & ROLE_CHECK ? substitute(at.arena, input.term, inputs) : NULL, body);
}

static void add_rules(Reader *reader, Builder at) {
    const Automaton *centre = reader->centre;
    Term *start = build_term(at, TERM_CHOICE, NULL, NULL);
    for (uint32_t i = 0; i < centre->finals.size; i++)
        PUSH(at.arena, start->operands, call_here(reader, at, centre->finals.at[i], ROLE_TRANSLATE));
    if (centre->finals.size == 1)
        reader->program->start_name = build_name(at, start->operands.at[0]->name, NULL, NULL);
    else
        add_rule(reader, "start", NULL, start);
    for (Role role = ROLE_CHECK; role <= ROLE_TRANSLATE; role++) {
        for (uint32_t i = 0; i < centre->transitions.size; i++)
            add_transition(reader, &centre->transitions.at[i], role);
        for (uint32_t i = 0; i < centre->epsilons.size; i++)
            add_rule(reader, role_name(reader, centre->epsilons.at[i].to, role), NULL,
                     call_here(reader, at, centre->epsilons.at[i].from, role));
    }
}

const void *bimorphism_parse(Lexer *lexer) {
    Builder at = {lexer->arena, lexer->token.place};
    Reader reader = {.lexer = lexer,
                     .grammar = grammar_new(at.arena),
                     .image_numbers.arena = at.arena,
                     .program = program_new(at.arena, PROGRAM_TOP_DOWN)};
    while (lexer->token.kind != TOKEN_END)
        parse_line(&reader);
    if (!reader.grammar->nodes.size)
        lexer_fail(lexer, "a `type` line, which gives the grammar");
    reader.centre = centre_of(&reader);
    require_images(&reader);
    add_rules(&reader, at);
    program_check(reader.program);
    return reader.program;
}

void bimorphism_translate(Arena *arena, const void *syntax, Span alphabet, Machines *machines) {
    PUSH(arena, *machines, machine_simplify(arena, program_translate(arena, syntax, alphabet)));
}
