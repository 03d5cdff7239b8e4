/* Random pebble macro transducers against their definition: a configuration is a state, a node and a stack of
 * pebbles, and a parameter stands for a set of trees. */
#include "format/models/pebble.h"
#include "format/models/write.h"
#include "tests/support/model_check.h"

enum { STATES = 4, MAX_PEBBLES = 3, MAX_RULES = 20, MAX_VARIABLES = 16 };

typedef enum { NODE, SAME_NODE, VARIABLE, CALL, CHOICE, LET, PAIR } Kind;
typedef enum { GO_STAY, GO_UP, GO_FIRST, GO_SECOND, GO_DROP, GO_LIFT } Move;

static const char *const moves[] = {"stay", "up", "down 1", "down 2", "drop", "lift"};

typedef struct Expression Expression;
struct Expression {
    Kind kind;
    uint32_t index; /* a symbol, a variable, a state, or the width that a let binds */
    Move move;
    uint32_t count;
    const Expression *parts[2];
};

typedef struct {
    uint32_t state;
    Symbol symbol;     /* or NONE */
    uint32_t rank;     /* without a symbol: that of `*`, or NONE for `_` */
    uint32_t position; /* or NONE */
    uint32_t down;     /* how many pebbles, or NONE */
    uint32_t here;     /* a bit for each of them */
    const Expression *body;
} PebbleRule;

typedef struct {
    uint32_t pebbles, rule_count;
    uint32_t parameters[STATES], widths[STATES];
    PebbleRule rules[MAX_RULES];
} Sketch;

typedef struct {
    Arena *arena;
    Random *random;
    Span alphabet;
    Sketch *sketch;
    const PebbleRule *rule;
    Text text;
    bool keeps_ranks; /* a `*` has as many children as the node matched */
} Generator;

static const Expression *generate_expression(Generator *generator, uint32_t depth, uint32_t scope,
                                             uint32_t width);

static void generate_parts(Generator *generator, Expression *e, uint32_t depth, uint32_t scope) {
    for (uint32_t i = 0; i < e->count; i++) {
        text_put(&generator->text, i || e->kind == CALL ? ", " : "");
        e->parts[i] = generate_expression(generator, depth ? depth - 1 : 0, scope, 1);
    }
    text_put(&generator->text, ")");
}

/* Most moves can be made, so that most machines have outputs. */
static Move generate_move(Generator *generator) {
    const PebbleRule *rule = generator->rule;
    Move move = random_below(generator->random, generator->sketch->pebbles ? GO_LIFT + 1 : GO_DROP);
    bool is_impossible = (move == GO_UP && rule->position == 0) || (move == GO_FIRST && rule->rank < 1) ||
                         (move == GO_SECOND && rule->rank < 2) || (move == GO_LIFT && rule->down == 0);
    return is_impossible && random_below(generator->random, 8) ? generate_move(generator) : move;
}

static Kind generate_kind(Generator *generator, uint32_t depth, uint32_t scope, uint32_t width,
                          uint32_t callee) {
    static const Kind kinds[] = {NODE, NODE, NODE, SAME_NODE, VARIABLE, VARIABLE,
                                 CALL, CALL, CALL, CALL,      CHOICE,   LET};
    Kind kind = kinds[random_below(generator->random, depth ? COUNT_OF(kinds) : 6)];
    if ((kind == CALL && generator->sketch->widths[callee] != width) || (kind == VARIABLE && !scope))
        kind = NODE;
    if (kind == SAME_NODE && generator->keeps_ranks && generator->rule->rank > (depth ? 2 : 0))
        kind = NODE;
    return width == 2 && kind <= VARIABLE ? PAIR : kind;
}

static const Expression *generate_expression(Generator *generator, uint32_t depth, uint32_t scope,
                                             uint32_t width) {
    Context *context = arena_context(generator->arena);
    Text *text = &generator->text;
    Expression *e = ALLOC(generator->arena, Expression, 1);
    e->index = random_below(generator->random, STATES);
    e->kind = generate_kind(generator, depth, scope, width, e->index);
    if (e->kind == VARIABLE) {
        e->index = random_below(generator->random, scope);
        text_printf(text, "$y%u", e->index);
    } else if (e->kind == CHOICE) {
        for (e->count = 0; e->count < 2; e->count++) {
            text_put(text, e->count ? " | " : "(");
            e->parts[e->count] = generate_expression(generator, depth - 1, scope, width);
        }
        text_put(text, ")");
    } else if (e->kind == LET) {
        e->index = generator->sketch->widths[e->index];
        text_printf(text, "(let ($y%u", scope);
        if (e->index == 2)
            text_printf(text, ", $y%u", scope + 1);
        text_put(text, ") = ");
        e->parts[0] = generate_expression(generator, depth - 1, scope, e->index);
        text_put(text, " in ");
        e->parts[1] = generate_expression(generator, depth - 1, scope + e->index, width);
        text_put(text, ")");
    } else if (e->kind == CALL) {
        e->move = generate_move(generator);
        e->count = generator->sketch->parameters[e->index];
        text_printf(text, "q%u(%s", e->index, moves[e->move]);
        generate_parts(generator, e, depth, scope);
    } else {
        do
            e->index = generator->alphabet.at[random_below(generator->random, generator->alphabet.size)];
        while (!depth && symbol_rank(context, e->index));
        e->count = e->kind == PAIR ? 2 : symbol_rank(context, e->index);
        if (e->kind == SAME_NODE && generator->keeps_ranks)
            e->count = generator->rule->rank;
        text_printf(text, "%s(",
                    e->kind == NODE   ? symbol_name(context, e->index)
                    : e->kind == PAIR ? ""
                                      : "*");
        generate_parts(generator, e, depth, scope);
    }
    return e;
}

static void generate_guards(Generator *generator, PebbleRule *rule) {
    Random *random = generator->random;
    rule->position = random_below(random, 3) ? NONE : random_below(random, 3);
    rule->down = random_below(random, 2) ? NONE : random_below(random, generator->sketch->pebbles + 1);
    if (rule->position != NONE)
        text_printf(&generator->text, " when child %u", rule->position);
    if (rule->down == NONE)
        return;
    rule->here = random_below(random, 1U << rule->down);
    text_printf(&generator->text, "%s pebbles %s", rule->position == NONE ? " when" : ",",
                rule->down ? "" : "none");
    for (uint32_t i = 0; i < rule->down; i++)
        text_put(&generator->text, rule->here >> i & 1 ? "1" : "0");
}

static void generate_rule(Generator *generator, PebbleRule *rule, uint32_t state) {
    static const char *const blanks[] = {"", "(_)", "(_, _)"};
    Context *context = arena_context(generator->arena);
    Symbol symbol = generator->alphabet.at[random_below(generator->random, generator->alphabet.size)];
    uint32_t shape = random_below(generator->random, 4), parameters = generator->sketch->parameters[state];
    *rule = (PebbleRule){.state = state,
                         .symbol = shape == 0 ? symbol : NONE,
                         .rank = shape <= 1 ? symbol_rank(context, symbol) : NONE};
    text_printf(&generator->text, "q%u(%s%s", state,
                shape == 0   ? symbol_name(context, symbol)
                : shape == 1 ? "*"
                             : "_",
                shape <= 1 ? blanks[rule->rank] : "");
    for (uint32_t i = 0; i < parameters; i++)
        text_printf(&generator->text, ", $y%u", i);
    text_put(&generator->text, ")");
    generate_guards(generator, rule);
    text_put(&generator->text, " -> ");
    generator->rule = rule;
    rule->body = generate_expression(generator, 1 + random_below(generator->random, 2), parameters,
                                     generator->sketch->widths[state]);
    text_put(&generator->text, "\n");
}

typedef struct {
    const Sketch *sketch;
    const InputNode *nodes;
} Walk;

/* A configuration with its variables, laid out as a key. */
typedef struct {
    uint32_t state, node, down;
    uint32_t pebbles[MAX_PEBBLES];
    uint32_t scope;
    SmallSet variables[MAX_VARIABLES];
} Frame;

static bool make_move(const Small *small, Frame *frame, Move move) {
    const Walk *walk = small->owner;
    InputNode node = walk->nodes[frame->node];
    if (move == GO_UP) {
        frame->node = node.parent;
        return node.position != 0;
    }
    if (move == GO_FIRST || move == GO_SECOND) {
        frame->node = node.children[move - GO_FIRST];
        return move - GO_FIRST < symbol_rank(small->context, node.symbol);
    }
    if (move == GO_DROP && frame->down < walk->sketch->pebbles)
        frame->pebbles[frame->down++] = frame->node;
    else if (move == GO_LIFT && frame->down && frame->pebbles[frame->down - 1] == frame->node)
        frame->pebbles[--frame->down] = 0;
    else
        return move == GO_STAY;
    return true;
}

static Span key_of(const Frame *frame) {
    return (Span){(const uint32_t *)frame, sizeof *frame / sizeof(uint32_t)};
}

static SmallSet evaluate(Small *small, const Frame *frame, const Expression *e);

static SmallSet evaluate_let(Small *small, const Frame *frame, const Expression *e) {
    Span values = small_members(small, evaluate(small, frame, e->parts[0]));
    SmallSet result = NO_TREES;
    for (uint32_t i = 0; i < values.size; i++) {
        Frame inner = *frame;
        Span trees = e->index == 2 ? tree_children(small->context, values.at[i]) : (Span){values.at + i, 1};
        for (uint32_t j = 0; j < trees.size; j++)
            inner.variables[inner.scope++] = small_of(small, SPAN(trees.at[j]));
        result = small_union(small, result, evaluate(small, &inner, e->parts[1]));
    }
    return result;
}

static SmallSet evaluate(Small *small, const Frame *frame, const Expression *e) {
    const Walk *walk = small->owner;
    if (e->kind == VARIABLE)
        return frame->variables[e->index];
    if (e->kind == LET)
        return evaluate_let(small, frame, e);
    Frame next = *frame;
    memset(next.variables, 0, sizeof next.variables);
    for (next.scope = 0; next.scope < e->count; next.scope++)
        next.variables[next.scope] = evaluate(small, frame, e->parts[next.scope]);
    if (e->kind == CHOICE)
        return small_union(small, next.variables[0], next.variables[1]);
    next.state = e->index;
    if (e->kind == CALL)
        return make_move(small, &next, e->move) ? small_lookup(small, key_of(&next)) : NO_TREES;
    const char *name =
        symbol_name(small->context, e->kind == NODE ? e->index : walk->nodes[frame->node].symbol);
    Symbol symbol = e->kind == PAIR ? NONE : symbol_named(small->context, name, e->count);
    return small_product(small, symbol, (Span){next.variables, e->count});
}

static SmallSet apply_rules(Small *small, Span key) {
    const Walk *walk = small->owner;
    Frame frame;
    memcpy(&frame, key.at, sizeof frame);
    InputNode node = walk->nodes[frame.node];
    uint32_t here = 0;
    for (uint32_t i = 0; i < frame.down; i++)
        here |= (uint32_t)(frame.pebbles[i] == frame.node) << i;
    const PebbleRule *rules = walk->sketch->rules, *end = rules + walk->sketch->rule_count;
    bool is_named = false;
    for (const PebbleRule *rule = rules; rule < end; rule++)
        is_named |= rule->state == frame.state && rule->symbol == node.symbol;
    SmallSet result = NO_TREES;
    for (const PebbleRule *rule = rules; rule < end; rule++) {
        bool by_star =
            !is_named && rule->symbol == NONE && rule->rank == symbol_rank(small->context, node.symbol);
        if (rule->state == frame.state && (rule->symbol == node.symbol || rule->rank == NONE || by_star) &&
            (rule->position == NONE || rule->position == node.position) &&
            (rule->down == NONE || (rule->down == frame.down && rule->here == here)))
            result = small_union(small, result, evaluate(small, &frame, rule->body));
    }
    return result;
}

static SmallSet interpret(Small *small, const void *sketch, Tree input) {
    Walk *walk = ALLOC(small->arena, Walk, 1);
    *walk = (Walk){sketch, input_nodes(small->arena, input)};
    small->owner = walk;
    small->define = apply_rules;
    return small_solve(small, key_of(&(Frame){0}));
}

static ModelCase generate(Arena *arena, Random *random, bool has_parameters, bool keeps_ranks) {
    static const uint32_t pebbles[] = {0, 0, 1, 1, 1, 2, 2, MAX_PEBBLES};
    Sketch *sketch = ALLOC(arena, Sketch, 1);
    Generator generator = {
        arena, random, small_alphabet(arena), sketch, .text.arena = arena, .keeps_ranks = keeps_ranks};
    sketch->pebbles = pebbles[random_below(random, COUNT_OF(pebbles))];
    sketch->rule_count = 2 * STATES + random_below(random, STATES + 1);
    for (uint32_t state = 0; state < STATES; state++) {
        sketch->parameters[state] = state && has_parameters ? random_below(random, 3) : 0;
        sketch->widths[state] = state && has_parameters && !random_below(random, 6) ? 2 : 1;
    }
    text_printf(&generator.text, "model pebble %u\n", sketch->pebbles);
    for (uint32_t i = 0; i < sketch->rule_count; i++)
        generate_rule(&generator, &sketch->rules[i], i % STATES);
    return (ModelCase){text_string(&generator.text), sketch, interpret, .input_size = 5, .output_size = 7};
}

static ModelCase generate_plain(Arena *arena, Random *random) {
    return generate(arena, random, false, random_below(random, 2));
}

static ModelCase generate_macro(Arena *arena, Random *random) {
    return generate(arena, random, true, random_below(random, 2));
}

static Symbol move_symbol(Arena *arena, Move move) {
    return symbol_named(arena_context(arena), moves[move], 1);
}

/* The rule writes the name of its move and makes it. Those with `stops` copy a leaf instead. */
static void generate_step(Generator *generator, PebbleRule *rule, uint32_t state, bool stops) {
    Expression *call = ALLOC(generator->arena, Expression, 1), *body = ALLOC(generator->arena, Expression, 1);
    *rule = (PebbleRule){.state = state, .symbol = NONE, .rank = stops ? 0 : NONE, .body = body};
    text_printf(&generator->text, "q%u(%s)", state, stops ? "*" : "_");
    generate_guards(generator, rule);
    generator->rule = rule;
    if (stops) {
        body->kind = SAME_NODE;
        text_put(&generator->text, " -> *\n");
        return;
    }
    *call = (Expression){CALL, random_below(generator->random, STATES), .move = generate_move(generator)};
    *body = (Expression){NODE, move_symbol(generator->arena, call->move), .count = 1, .parts = {call}};
    text_printf(&generator->text, " -> \"%s\"(q%u(%s))\n", moves[call->move], call->index, moves[call->move]);
}

/* Its outputs spell out its walks, so a move that wrongly succeeds or fails shows. */
static ModelCase generate_tracer(Arena *arena, Random *random) {
    Sketch *sketch = ALLOC(arena, Sketch, 1);
    Generator generator = {arena, random, small_alphabet(arena), sketch, .text.arena = arena};
    *sketch = (Sketch){.pebbles = 1 + random_below(random, MAX_PEBBLES), .rule_count = MAX_RULES};
    text_printf(&generator.text, "model pebble %u\n", sketch->pebbles);
    for (uint32_t i = 0; i < MAX_RULES; i++)
        generate_step(&generator, &sketch->rules[i], i % STATES, i + STATES >= MAX_RULES);
    const Automaton *inputs = inputs_with_strings(arena);
    Ids outputs = {0};
    ids_append(arena, &outputs, automaton_alphabet(arena, inputs));
    for (Move move = GO_STAY; move <= GO_LIFT; move++)
        PUSH(arena, outputs, move_symbol(arena, move));
    ids_make_set(&outputs);
    return (ModelCase){
        text_string(&generator.text), sketch, interpret, .input_size = 4, .output_size = 7, .inputs = inputs,
        .outputs = ids_span(outputs)};
}

/* Removes a pebble where there is one, writes the rest as a file, and reads that back. */
static void translate_through_text(Arena *arena, const void *syntax, Span alphabet, Machines *machines) {
    set_strings_fresh(arena_context(arena), true);
    const Walker *walker = pebble_walker(arena, syntax, alphabet);
    if (walker->pebbles) {
        PebbleRemoval removal = walker_remove_pebble(arena, walker);
        PUSH(arena, *machines, removal.encoder);
        alphabet = machine_output_alphabet(arena, removal.encoder, alphabet);
        walker = removal.rest;
    }
    Text text = {.arena = arena};
    pebble_write(&text, walker);
    translate_text(arena, text_string(&text), alphabet, machines);
    set_strings_fresh(arena_context(arena), false);
}

static ModelCase generate_written(Arena *arena, Random *random) {
    ModelCase model =
        random_below(random, 2) ? generate_tracer(arena, random) : generate(arena, random, true, true);
    model.inputs = inputs_with_strings(arena);
    model.translate = translate_through_text;
    return model;
}

static void pebble_transducers_follow_their_definition(Context *context) {
    check_model(context, test_rounds(300), generate_plain);
}

static void parameters_and_tuples_cross_every_move(Context *context) {
    check_model(context, test_rounds(300), generate_macro);
}

static void moves_succeed_just_where_they_should(Context *context) {
    check_model(context, test_rounds(50), generate_tracer);
}

static void a_walker_reads_back_after_a_pebble_is_removed(Context *context) {
    check_model(context, test_rounds(50), generate_written);
}

int main(void) {
    return RUN_SUITE(TEST(pebble_transducers_follow_their_definition),
                     TEST(parameters_and_tuples_cross_every_move), TEST(moves_succeed_just_where_they_should),
                     TEST(a_walker_reads_back_after_a_pebble_is_removed));
}
