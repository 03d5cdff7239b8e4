#include "tests/support/random_program.h"

typedef struct {
    Arena *arena;
    Random *random;
    Span alphabet;
    RandomProgram *program;

    /* The rule in hand. */
    PhraseRule rule;
    uint32_t input_count;
    const Phrase *parents[INPUT_NAMES]; /* by pattern variable; NULL for the root */
} Maker;

Span random_program_alphabet(Arena *arena) {
    Context *context = arena_context(arena);
    Ids symbols = {0};
    ids_append(arena, &symbols,
               SPAN(symbol_named(context, "a", 0), symbol_named(context, "b", 0),
                    symbol_named(context, "g", 1), symbol_named(context, "f", 2),
                    symbol_named(context, "@p", 1), symbol_named(context, "@q", 1)));
    ids_make_set(&symbols);
    return ids_span(symbols);
}

static uint32_t below(Maker *maker, uint32_t bound) {
    return random_below(maker->random, bound);
}

static Phrase *make(Maker *maker, Phrase phrase) {
    return arena_copy(maker->arena, &phrase, sizeof phrase);
}

static Phrase *make_symbol(Maker *maker, bool leaf) {
    for (;;) {
        Symbol symbol = maker->alphabet.at[below(maker, maker->alphabet.size)];
        uint32_t rank = symbol_rank(arena_context(maker->arena), symbol);
        if (!leaf || !rank)
            return make(maker, (Phrase){PHRASE_SYMBOL, symbol, .count = rank});
    }
}

static const Phrase *make_right_side(Maker *maker, uint32_t depth) {
    if (depth && below(maker, 4))
        return make(maker, (Phrase){PHRASE_NONTERMINAL, .index = below(maker, NONTERMINALS)});
    Phrase *node = make_symbol(maker, depth == 2);
    for (uint32_t i = 0; i < node->count; i++)
        node->parts[i] = make_right_side(maker, depth + 1);
    return node;
}

static const Phrase *make_production(Maker *maker, uint32_t nonterminal) {
    Phrase *choice = make(maker, (Phrase){PHRASE_CHOICE, .count = 3});
    choice->parts[0] = make_symbol(maker, true);
    choice->parts[1] = make_right_side(maker, 0);
    choice->parts[2] = nonterminal + 1 < NONTERMINALS && below(maker, 2)
                           ? make(maker, (Phrase){PHRASE_NONTERMINAL, .index = nonterminal + 1})
                           : make_right_side(maker, 0);
    return choice;
}

static const Phrase *make_pattern(Maker *maker, const Phrase *parent, uint32_t depth) {
    if (depth == 3 || below(maker, 6) < (depth ? 5U : 2U)) {
        if (!below(maker, 6))
            return make(maker, (Phrase){PHRASE_INPUT, .index = NONE});
        maker->parents[maker->input_count] = parent;
        return make(maker, (Phrase){PHRASE_INPUT, .index = maker->input_count++});
    }
    uint32_t kind = below(maker, 7);
    Phrase *node = kind < 3   ? make(maker, (Phrase){PHRASE_STAR, .count = kind})
                   : kind < 4 ? make(maker, (Phrase){PHRASE_ATTRIBUTE, .count = 1})
                              : make_symbol(maker, false);
    for (uint32_t i = 0; i < node->count; i++)
        node->parts[i] = make_pattern(maker, node, depth + 1);
    return node;
}

static void make_guards(Maker *maker) {
    for (uint32_t i = 0; i < 3 && maker->input_count; i++) {
        PhraseGuard guard = {':', below(maker, maker->input_count), below(maker, maker->input_count)};
        if (!below(maker, 12)) {
            guard.right = below(maker, NONTERMINALS);
        } else if (maker->program->compares && maker->parents[guard.left] == maker->parents[guard.right] &&
                   (guard.left != guard.right || !below(maker, 12))) {
            guard.sign = below(maker, 2) ? '=' : '!';
        } else {
            continue;
        }
        PUSH(maker->arena, maker->rule.guards, guard);
    }
}

/* NULL where the state drawn does not fit. */
static Phrase *make_call(Maker *maker, uint32_t width) {
    const RandomProgram *program = maker->program;
    uint32_t state = below(maker, program->state_count);
    uint32_t input = maker->input_count && below(maker, 4) ? below(maker, maker->input_count) : NONE;
    bool stays = input == NONE || !maker->parents[input];
    if (program->widths[state] != width || (stays && state <= maker->rule.state))
        return NULL;
    return make(maker, (Phrase){PHRASE_CALL, state, input, .count = program->parameters[state]});
}

/* `scope` has a bit for each variable name that is bound. */
static const Phrase *make_expression(Maker *maker, uint32_t width, uint32_t scope, uint32_t depth) {
    uint32_t kind = depth ? below(maker, 12) : NONE, name = below(maker, VARIABLE_NAMES - 1);
    Phrase *phrase = kind < 6 ? make_call(maker, width) : NULL;
    if (kind == 6 || kind == 7) {
        phrase = make(maker, (Phrase){PHRASE_LET, name, .width = below(maker, 3), .count = 2});
        phrase->parts[0] = make_expression(maker, phrase->width, scope, depth - 1);
        phrase->parts[1] =
            make_expression(maker, width, scope | ((1U << phrase->width) - 1) << name, depth - 1);
        return phrase;
    }
    while (scope && !(scope >> name & 1))
        name = (name + 1) % VARIABLE_NAMES;
    if (kind == 8)
        phrase = make(maker, (Phrase){PHRASE_CHOICE, .count = below(maker, 5) ? 2 : 0});
    else if (!phrase && width != 1)
        phrase = make(maker, (Phrase){PHRASE_TUPLE, .count = width});
    else if (!phrase && scope && below(maker, depth ? 3 : 4) >= (depth ? 2U : 1U))
        phrase = make(maker, (Phrase){PHRASE_VARIABLE, .index = name});
    else if (!phrase && !below(maker, 4))
        phrase = make(maker, (Phrase){PHRASE_STAR, .count = depth ? below(maker, 3) : 0});
    else if (!phrase)
        phrase = make_symbol(maker, !depth);
    for (uint32_t i = 0; i < phrase->count; i++)
        phrase->parts[i] = make_expression(maker, kind == 8 ? width : 1, scope, depth ? depth - 1 : 0);
    return phrase;
}

static void add_rule(Maker *maker, uint32_t state) {
    RandomProgram *program = maker->program;
    maker->input_count = 0;
    maker->rule = (PhraseRule){.state = state, .pattern = make_pattern(maker, NULL, 0)};
    make_guards(maker);
    uint32_t scope = (1U << program->parameters[state]) - 1;
    maker->rule.body = make_expression(maker, program->widths[state], scope, 1 + below(maker, 3));
    PUSH(maker->arena, program->rules, maker->rule);
}

const RandomProgram *random_program(Arena *arena, Random *random) {
    RandomProgram *program = ALLOC(arena, RandomProgram, 1);
    Maker maker = {arena, random, random_program_alphabet(arena), .program = program};
    program->by_value = below(&maker, 2);
    program->compares = !below(&maker, 3);
    program->state_count = 2 + below(&maker, MAX_PHRASE_STATES - 1);
    for (uint32_t state = 0; state < program->state_count; state++) {
        program->parameters[state] = state ? below(&maker, 3) : 0;
        program->widths[state] = state && !below(&maker, 3) ? below(&maker, 3) : 1;
    }
    for (uint32_t i = 0; i < NONTERMINALS; i++)
        program->grammar[i] = make_production(&maker, i);
    for (uint32_t state = 0; state < program->state_count; state++)
        for (uint32_t count = 3 + below(&maker, 4); count > 0; count--)
            add_rule(&maker, state);
    return program;
}
