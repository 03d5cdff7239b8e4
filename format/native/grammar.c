#include "format/native/grammar.h"

#include "format/decode.h"
#include "format/native/read.h"
#include "format/native/suggest.h"

Grammar *grammar_new(Arena *arena) {
    Grammar *grammar = ALLOC(arena, Grammar, 1);
    *grammar = (Grammar){.arena = arena, .nonterminals = names_new(arena), .names = names_new(arena)};
    return grammar;
}

void grammar_add_node(Grammar *grammar, Bytes name, GrammarNode node) {
    node.name = node.is_choice ? NONE : names_add(&grammar->names, name, 0);
    PUSH(grammar->arena, grammar->nodes, node);
}

/* A node whose children are being read. */
typedef struct {
    Token name;
    Application application;
    uint32_t rank;
    uint32_t alternatives; /* of the child being read */
} Frame;

typedef VEC(Frame) Frames;

static void add_choice(Grammar *grammar, uint32_t alternatives) {
    grammar_add_node(grammar, (Bytes){0},
                     (GrammarNode){.rank = alternatives, .is_choice = true, .nonterminal = NONE});
}

static void add_frame(Grammar *grammar, const Frame *frame) {
    grammar_add_node(grammar, frame->name.text,
                     (GrammarNode){.rank = frame->rank,
                                   .repeat = frame->application.repeat,
                                   .quoted = frame->name.kind == TOKEN_QUOTED,
                                   .nonterminal = NONE,
                                   .place = frame->name.place});
}

/* Opens nodes until it has added a leaf. */
static void descend(Grammar *grammar, Lexer *lexer, Frames *frames) {
    while (!lexer_accept(lexer, TOKEN_FAIL)) {
        if (lexer->token.kind != TOKEN_NAME && lexer->token.kind != TOKEN_QUOTED)
            lexer_fail(lexer, "a symbol or a nonterminal");
        Frame frame = {.name = lexer_take(lexer)};
        frame.application = lexer_application(lexer, &grammar->size, MAX_TEXT_NODES);
        if (!frame.application.open) {
            add_frame(grammar, &frame);
            return;
        }
        PUSH(grammar->arena, *frames, frame);
    }
    add_choice(grammar, 0);
}

/* Closes the nodes that the last one added completes. */
static void ascend(Grammar *grammar, Lexer *lexer, Frames *frames) {
    for (; frames->size; frames->size--) {
        Frame *frame = &LAST(*frames);
        frame->alternatives++;
        if (lexer_accept(lexer, TOKEN_BAR))
            return;
        if (frame->alternatives > 1)
            add_choice(grammar, frame->alternatives);
        frame->alternatives = 0;
        frame->rank++;
        if (lexer_more_operands(lexer, &frame->application))
            return;
        add_frame(grammar, frame);
    }
}

void grammar_parse_rule(Grammar *grammar, Lexer *lexer) {
    Token left = lexer_expect(lexer, TOKEN_NAME, "a rule such as `Name -> f(a, Name)`");
    if (!lexer_accept(lexer, TOKEN_ARROW))
        lexer_fail(lexer, arena_printf(lexer->arena, "`->` after the nonterminal `%s`",
                                       text_excerpt(lexer->arena, left.text)));
    uint32_t nonterminal = names_add(&grammar->nonterminals, left.text, 0);
    Frames frames = {0};
    lexer_accept(lexer, TOKEN_BAR);
    do {
        do {
            descend(grammar, lexer, &frames);
            ascend(grammar, lexer, &frames);
        } while (frames.size);
        LAST(grammar->nodes).nonterminal = nonterminal;
    } while (lexer_accept(lexer, TOKEN_BAR));
    arena_release(grammar->arena, frames.at, frames.capacity * sizeof *frames.at);
}

uint32_t grammar_state(Grammar *grammar, Bytes name, Place place) {
    uint32_t state = names_find(&grammar->nonterminals, name, 0);
    if (state == NONE)
        raise_at(arena_context(grammar->arena), place, "no rule defines the nonterminal `%s`%s",
                 text_excerpt(grammar->arena, name),
                 suggest_name(grammar->arena, &grammar->nonterminals, name));
    return state;
}

typedef struct {
    Grammar *grammar;
    Automaton *automaton;
    Interner inner;  /* a symbol, or NONE for a choice, with children: equal subterms share a state */
    uint32_t doubts; /* how many more leaves may be compared with all nonterminals */
} Builder;

/* The state of `symbol(children)`: `target`, or where that is NONE one that holds nothing else. */
static uint32_t add_step(Builder *builder, Symbol symbol, Span children, uint32_t target) {
    if (target == NONE) {
        target = names_count(&builder->grammar->nonterminals) +
                 intern_pair(&builder->inner, SPAN(symbol), children);
        if (target < builder->automaton->state_count)
            return target;
        automaton_add_state(builder->automaton, NULL);
    }
    if (symbol != NONE)
        automaton_add_transition(builder->automaton, symbol, children.at, target);
    for (uint32_t i = 0; symbol == NONE && i < children.size; i++)
        automaton_add_epsilon(builder->automaton, children.at[i], target);
    return target;
}

static uint32_t add_alias(Builder *builder, uint32_t state, uint32_t target) {
    return target == NONE ? state : add_step(builder, NONE, SPAN(state), target);
}

/* A misspelt nonterminal is a well-formed leaf, and silently changes the type. */
static void doubt_leaf(Builder *builder, const GrammarNode *node, Bytes name) {
    Grammar *grammar = builder->grammar;
    if (node->quoted || name.size < 3 || *name.at < 'A' || *name.at > 'Z' || !builder->doubts)
        return;
    builder->doubts--;
    const char *suggestion = suggest_name(grammar->arena, &grammar->nonterminals, name);
    if (*suggestion && node->place.file)
        context_warn(builder->automaton->context, "%s:%u:%u: `%s` has no rule, so it is a leaf%s",
                     node->place.file, node->place.line, node->place.column,
                     text_excerpt(grammar->arena, name), suggestion);
}

static uint32_t add_node(Builder *builder, const GrammarNode *node, Span children) {
    Grammar *grammar = builder->grammar;
    Context *context = builder->automaton->context;
    if (node->is_choice)
        return add_step(builder, NONE, children, node->nonterminal);
    Bytes name = names_text(&grammar->names, node->name);
    uint32_t state = node->quoted ? NONE : names_find(&grammar->nonterminals, name, 0);
    if (state != NONE && !node->rank)
        return add_alias(builder, state, node->nonterminal);
    if (state != NONE)
        raise_at(context, node->place,
                 "the nonterminal `%s` takes no arguments; as a symbol it goes in quotes",
                 text_excerpt(grammar->arena, name));
    if (!node->rank)
        doubt_leaf(builder, node, name);
    Symbol symbol = symbol_intern(context, name, node->rank);
    if (node->repeat == 1)
        return add_step(builder, symbol, children, node->nonterminal);
    state = children.at[0];
    for (uint32_t i = 1; i <= node->repeat; i++)
        state = add_step(builder, symbol, SPAN(state), i == node->repeat ? node->nonterminal : NONE);
    return node->repeat ? state : add_alias(builder, state, node->nonterminal);
}

Automaton *grammar_automaton(Arena *arena, Grammar *grammar) {
    Automaton *automaton = automaton_new(arena);
    Arena *scratch = arena_new(arena);
    Builder builder = {grammar, automaton, {.arena = scratch}, .doubts = 32};
    for (uint32_t i = 0; i < names_count(&grammar->nonterminals); i++)
        automaton_add_state(automaton, names_text(&grammar->nonterminals, i).at);
    uint32_t *states = ALLOC(scratch, uint32_t, grammar->nodes.size), height = 0;
    for (uint32_t i = 0; i < grammar->nodes.size; i++) {
        const GrammarNode *node = &grammar->nodes.at[i];
        height -= node->rank;
        states[height] = add_node(&builder, node, (Span){states + height, node->rank});
        height += node->nonterminal == NONE;
    }
    arena_free(scratch);
    return automaton;
}
