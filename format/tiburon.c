#include "format/tiburon.h"

#include "format/decode.h"
#include "format/native/suggest.h"
#include "format/tiburon_line.h"

enum { MOST_WARNINGS = 5 };

static Bytes unquoted(Bytes name) {
    return name.size && *name.at == '"' ? (Bytes){name.at + 1, name.size - 2} : name;
}

/* To Tiburon the quotes are part of a name; to us `"a"` and `a` are one symbol, as in every other format. */
static Bytes symbol_of(Names *spellings, const TiburonNode *node) {
    Bytes name = unquoted(node->name);
    uint32_t quoted = name.size < node->name.size;
    if (names_find(spellings, name, node->rank * 2 + !quoted) != NONE)
        context_warn(
            arena_context(spellings->rows.arena),
            "%s: some symbols stand both with and without quotes; unlike Tiburon, treecert takes them "
            "for the same",
            node->place.file);
    names_add(spellings, name, node->rank * 2 + quoted);
    return name;
}

static void add_production(Grammar *grammar, Names *spellings, const TiburonRule *rule) {
    for (uint32_t i = 0; i < rule->right.size; i++) {
        const TiburonNode *node = &rule->right.at[i];
        bool is_symbol = node->rank || names_find(&grammar->nonterminals, node->name, 0) == NONE;
        grammar_add_node(grammar, is_symbol ? symbol_of(spellings, node) : node->name,
                         (GrammarNode){.rank = node->rank,
                                       .repeat = 1,
                                       .quoted = is_symbol,
                                       .nonterminal = NONE,
                                       .place = node->place});
    }
    LAST(grammar->nodes).nonterminal = names_find(&grammar->nonterminals, rule->state.name, 0);
}

Automaton *tiburon_read_grammar(Arena *arena, const char *file, Bytes raw) {
    Arena *scratch = arena_new(arena);
    TiburonFile lines = tiburon_read_lines(scratch, file, raw, false);
    Grammar *grammar = grammar_new(scratch);
    Names spellings = names_new(scratch);
    if (!lines.rules.size)
        names_add(&grammar->nonterminals, lines.start.name, 0);
    for (uint32_t i = 0; i < lines.rules.size; i++)
        names_add(&grammar->nonterminals, lines.rules.at[i].state.name, 0);
    for (uint32_t i = 0; i < lines.rules.size; i++)
        if (!lines.rules.at[i].removed)
            add_production(grammar, &spellings, &lines.rules.at[i]);
    Automaton *type = grammar_automaton(arena, grammar);
    automaton_add_final(type, grammar_state(grammar, lines.start.name, lines.start.place));
    arena_free(scratch);
    automaton_finish(type);
    return type;
}

typedef struct {
    Arena *arena;
    Program *program;
    Names spellings, states;
    uint32_t missing_states;
    ProgramRule rule; /* the one in hand */
} Builder;

static Term *named_term(Builder *builder, TermKind kind, Bytes name, Place place) {
    Term *term = term_new(builder->arena, kind, place);
    term->name = arena_copy(builder->arena, name.at, name.size);
    return term;
}

/* Tiburon lets a state have no rules, but only a rule makes a state of ours. */
static void add_failing_rule(Builder *builder, const TiburonNode *state) {
    Arena *arena = builder->arena;
    ProgramRule rule = {.place = state->place,
                        .state_name = arena_copy(arena, state->name.at, state->name.size),
                        .pattern = term_new(arena, TERM_BLANK, state->place),
                        .body = term_new(arena, TERM_CHOICE, state->place)};
    PUSH(arena, builder->program->rules, rule);
}

static Term *call_term(Builder *builder, const TiburonNode *node) {
    if (names_find(&builder->states, node->name, 0) == NONE) {
        if (builder->missing_states++ < MOST_WARNINGS)
            context_warn(arena_context(builder->arena),
                         "%s:%u:%u: the state `%s` has no rule, so it has no output%s", node->place.file,
                         node->place.line, node->place.column, text_excerpt(builder->arena, node->name),
                         suggest_name(builder->arena, &builder->states, node->name));
        names_add(&builder->states, node->name, 0);
        add_failing_rule(builder, node);
    }
    Term *call = named_term(builder, TERM_NAME, node->name, node->place);
    PUSH(builder->arena, call->operands, named_term(builder, TERM_VARIABLE, node->suffix, node->place));
    return call;
}

static Term *variable_term(Builder *builder, const TiburonNode *node) {
    if (node->suffix.size) {
        Condition label = {CONDITION_LABEL, named_term(builder, TERM_VARIABLE, node->name, node->place),
                           named_term(builder, TERM_NAME, unquoted(node->suffix), node->place)};
        PUSH(builder->arena, builder->rule.conditions, label);
    }
    return named_term(builder, TERM_VARIABLE, node->name, node->place);
}

typedef struct {
    Term *term;
    uint32_t depth;
} Built;

static Term *tree_term(Builder *builder, TiburonTree tree,
                       Term *(*suffixed)(Builder *, const TiburonNode *)) {
    Built *stack = ALLOC(builder->arena, Built, tree.size), *top = stack;
    for (uint32_t i = 0; i < tree.size; i++) {
        const TiburonNode *node = &tree.at[i];
        Built built = {.depth = 1};
        if (node->suffix.at) {
            built.term = suffixed(builder, node);
        } else {
            built.term = named_term(builder, TERM_NAME, symbol_of(&builder->spellings, node), node->place);
            built.term->quoted = true;
        }
        top -= node->rank;
        for (uint32_t j = 0; j < node->rank; j++) {
            PUSH(builder->arena, built.term->operands, top[j].term);
            built.depth = max_u32(built.depth, top[j].depth + 1);
        }
        if (built.depth >= MAX_TERM_DEPTH)
            raise_at(arena_context(builder->arena), node->place,
                     "this is nested %d deep or more; split the rule into several states", MAX_TERM_DEPTH);
        *top++ = built;
    }
    return stack->term;
}

static void add_rule(Builder *builder, const TiburonRule *line) {
    Bytes state = line->state.name;
    builder->rule = (ProgramRule){.place = line->state.place,
                                  .state_name = arena_copy(builder->arena, state.at, state.size)};
    builder->rule.pattern = tree_term(builder, line->left, variable_term);
    builder->rule.body = line->removed ? term_new(builder->arena, TERM_CHOICE, line->state.place)
                                       : tree_term(builder, line->right, call_term);
    PUSH(builder->arena, builder->program->rules, builder->rule);
}

const Program *tiburon_read_transducer(Arena *arena, const char *file, Bytes raw) {
    TiburonFile lines = tiburon_read_lines(arena, file, raw, true);
    Builder builder = {arena, program_new(arena, PROGRAM_TOP_DOWN), names_new(arena),
                       .states = names_new(arena)};
    builder.program->start_name = named_term(&builder, TERM_NAME, lines.start.name, lines.start.place);
    if (!lines.rules.size)
        add_failing_rule(&builder, &lines.start);
    for (uint32_t i = 0; i < lines.rules.size; i++)
        names_add(&builder.states, lines.rules.at[i].state.name, 0);
    for (uint32_t i = 0; i < lines.rules.size; i++)
        add_rule(&builder, &lines.rules.at[i]);
    program_check(builder.program);
    return builder.program;
}
