#include "format/native/read.h"

#include "format/decode.h"
#include "format/native/grammar.h"
#include "format/native/suggest.h"

typedef enum { IN_NODE, IN_GROUP, IN_BOUND, IN_BODY } Position;

/* A construct that has begun and not ended. */
typedef struct {
    Position position;
    union {
        struct {
            Bytes name;
            Application application;
            uint32_t first_child; /* in TreeReader.trees */
        };
        struct {
            uint32_t variable;
            Tree hidden; /* the variable's value outside the let */
        };
    };
} Frame;

typedef struct {
    Lexer lexer;
    VEC(Frame) frames;
    Ids trees; /* finished, and waiting for their parents */
    Names variables;
    Ids values; /* by variable; NONE out of scope */
    uint64_t repeats;
} TreeReader;

static uint32_t variable_number(TreeReader *reader, Bytes name) {
    uint32_t variable = names_add(&reader->variables, name, 0);
    ids_fill(reader->lexer.arena, &reader->values, variable + 1, NONE);
    return variable;
}

static Tree variable_value(TreeReader *reader, const Token *token) {
    uint32_t variable = names_find(&reader->variables, token->text, 0);
    if (variable != NONE && reader->values.at[variable] != NONE)
        return reader->values.at[variable];
    Arena *arena = reader->lexer.arena;
    raise_at(reader->lexer.context, token->place, "the variable `%s` is unbound%s",
             text_excerpt(arena, token->text),
             variable == NONE ? suggest_name(arena, &reader->variables, token->text) : " here");
}

/* Opens constructs until it meets a whole tree: a leaf or a variable. */
static Tree descend(TreeReader *reader) {
    Lexer *lexer = &reader->lexer;
    for (;;) {
        Frame frame = {.position = IN_NODE, .first_child = reader->trees.size};
        if (lexer->token.kind == TOKEN_NAME || lexer->token.kind == TOKEN_QUOTED) {
            frame.name = lexer_take(lexer).text;
            frame.application = lexer_application(lexer, &reader->repeats, MAX_TEXT_NODES);
            if (!frame.application.open)
                return tree_make(lexer->context, symbol_intern(lexer->context, frame.name, 0), NULL);
        } else if (lexer->token.kind == TOKEN_VARIABLE) {
            Token token = lexer_take(lexer);
            return variable_value(reader, &token);
        } else if (lexer_accept(lexer, TOKEN_LET)) {
            frame.position = IN_BOUND;
            frame.variable = variable_number(reader, lexer_expect(lexer, TOKEN_VARIABLE, "a variable").text);
            lexer_expect(lexer, TOKEN_EQUAL, "`=`");
        } else {
            frame.position = IN_GROUP;
            lexer_expect(lexer, TOKEN_OPEN, "a tree");
        }
        PUSH(lexer->arena, reader->frames, frame);
    }
}

static Tree build_node(TreeReader *reader, const Frame *frame) {
    Context *context = reader->lexer.context;
    Span children = ids_from(reader->trees, frame->first_child);
    reader->trees.size = frame->first_child;
    if (!frame->application.repeat)
        return reader->trees.at[frame->first_child];
    Symbol symbol = symbol_intern(context, frame->name, children.size);
    Tree tree = tree_make(context, symbol, children.at);
    for (uint32_t i = 1; i < frame->application.repeat; i++) {
        tree = tree_make(context, symbol, &tree);
        context_spend(context, 1);
    }
    return tree;
}

/* Closes the constructs that `tree` completes. NONE where one of them needs another tree. */
static Tree ascend(TreeReader *reader, Tree tree) {
    Lexer *lexer = &reader->lexer;
    for (; reader->frames.size; reader->frames.size--) {
        Frame *frame = &LAST(reader->frames);
        switch (frame->position) {
        case IN_NODE:
            PUSH(lexer->arena, reader->trees, tree);
            if (lexer_more_operands(lexer, &frame->application))
                return NONE;
            tree = build_node(reader, frame);
            break;
        case IN_GROUP:
            lexer_expect(lexer, TOKEN_CLOSE, "`)`");
            break;
        case IN_BOUND:
            lexer_expect(lexer, TOKEN_IN, "`in`");
            frame->position = IN_BODY;
            frame->hidden = reader->values.at[frame->variable];
            reader->values.at[frame->variable] = tree;
            return NONE;
        case IN_BODY:
            reader->values.at[frame->variable] = frame->hidden;
            break;
        }
    }
    return tree;
}

Tree native_read_tree(Arena *arena, const char *file, Bytes raw) {
    Arena *scratch = arena_new(arena);
    TreeReader reader = {.lexer = lexer_new(scratch, file, raw), .variables = names_new(scratch)};
    Tree tree = NONE;
    while (tree == NONE)
        tree = ascend(&reader, descend(&reader));
    lexer_expect(&reader.lexer, TOKEN_END, "nothing after the tree");
    arena_free(scratch);
    return tree;
}

Automaton *native_read_type(Arena *arena, const char *file, Bytes raw) {
    Arena *scratch = arena_new(arena);
    Lexer lexer = lexer_new(scratch, file, raw);
    Grammar *grammar = grammar_new(scratch);
    VEC(Token) starts = {0};
    while (lexer.token.kind != TOKEN_END || !grammar->nodes.size) {
        if (lexer_accept_keyword(&lexer, "start")) {
            do
                PUSH(scratch, starts, lexer_expect(&lexer, TOKEN_NAME, "a nonterminal to start from"));
            while (lexer_accept(&lexer, TOKEN_COMMA));
        } else {
            grammar_parse_rule(grammar, &lexer);
        }
    }
    Automaton *type = grammar_automaton(arena, grammar);
    for (uint32_t i = 0; i < starts.size; i++)
        automaton_add_final(type, grammar_state(grammar, starts.at[i].text, starts.at[i].place));
    if (!starts.size)
        automaton_add_final(type, 0);
    arena_free(scratch);
    automaton_finish(type);
    return type;
}
