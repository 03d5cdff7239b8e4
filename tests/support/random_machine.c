#include "tests/support/random_machine.h"

enum { BODY_DEPTH = 3 };

static bool one_in(Random *random, uint32_t odds) {
    return random_below(random, odds) == 0;
}

Span small_alphabet(Arena *arena) {
    Context *context = arena_context(arena);
    Ids symbols = {0};
    PUSH(arena, symbols, symbol_named(context, "a", 0));
    PUSH(arena, symbols, symbol_named(context, "b", 0));
    PUSH(arena, symbols, symbol_named(context, "g", 1));
    PUSH(arena, symbols, symbol_named(context, "f", 2));
    ids_make_set(&symbols);
    return ids_span(symbols);
}

/* NONE where no symbol has a rank in the range. */
static Symbol random_symbol(Context *context, Random *random, Span alphabet, uint32_t low, uint32_t high) {
    Symbol chosen = NONE;
    for (uint32_t i = 0, seen = 0; i < alphabet.size; i++) {
        uint32_t rank = symbol_rank(context, alphabet.at[i]);
        if (low <= rank && rank <= high && one_in(random, ++seen))
            chosen = alphabet.at[i];
    }
    return chosen;
}

Tree random_tree(Context *context, Random *random, Span alphabet, uint32_t max_size) {
    Symbol symbol =
        one_in(random, max_size + 1) ? NONE : random_symbol(context, random, alphabet, 1, max_size - 1);
    if (symbol == NONE)
        symbol = random_symbol(context, random, alphabet, 0, 0);
    uint32_t rank = symbol_rank(context, symbol), left = max_size - 1;
    Tree *children = ALLOC(context->arena, Tree, rank);
    bool twins = rank > 1 && one_in(random, 4);
    for (uint32_t i = 0; i < rank; i++) {
        uint32_t share =
            twins || i + 1 == rank ? left / (rank - i) : 1 + random_below(random, left - (rank - i - 1));
        children[i] = twins && i ? children[0] : random_tree(context, random, alphabet, share);
        left -= share;
    }
    return tree_make(context, symbol, children);
}

static void add_random_transition(Automaton *type, Random *random, Symbol symbol, uint32_t target) {
    uint32_t rank = symbol_rank(type->context, symbol);
    uint32_t *children = ALLOC(type->arena, uint32_t, rank);
    for (uint32_t i = 0; i < rank; i++)
        children[i] = random_below(random, type->state_count);
    automaton_add_transition(type, symbol, children, target);
}

Automaton *random_type(Arena *arena, Random *random, Span alphabet, uint32_t max_states) {
    Automaton *type = automaton_new(arena);
    uint32_t states = 1 + random_below(random, max_states);
    for (uint32_t i = 0; i < states; i++)
        automaton_add_state(type, NULL);
    for (uint32_t i = 0; i < alphabet.size; i++) {
        uint32_t count = 1 + random_below(random, 1 + states * symbol_rank(type->context, alphabet.at[i]));
        for (count = one_in(random, 8) ? 0 : count + one_in(random, 3); count; count--)
            add_random_transition(type, random, alphabet.at[i], random_below(random, states));
    }
    for (uint32_t count = random_below(random, states); count && states > 1; count--) {
        uint32_t from = random_below(random, states);
        automaton_add_epsilon(type, from, (from + 1 + random_below(random, states - 1)) % states);
    }
    for (uint32_t count = 1 + one_in(random, 3); count; count--)
        automaton_add_final(type, random_below(random, states));
    automaton_finish(type);
    return type;
}

typedef struct {
    Machine *machine;
    Random *random;
    MachineOptions options;
    Rule rule;       /* the one being made */
    uint32_t rank;   /* of the nodes that it matches */
    uint32_t called; /* a bit for each child that it has called on */
} Maker;

/* What is asked of an expression. */
typedef struct {
    uint32_t width, scope, depth;
} Wanted;

static uint32_t random_expression(Maker *maker, Wanted wanted);

static uint32_t *random_operands(Maker *maker, uint32_t count, Wanted parent) {
    uint32_t *operands = ALLOC(maker->machine->arena, uint32_t, count);
    for (uint32_t i = 0; i < count; i++)
        operands[i] =
            random_expression(maker, (Wanted){1, parent.scope, parent.depth ? parent.depth - 1 : 0});
    return operands;
}

/* A state from `first` on, or NONE. */
static uint32_t random_state(Maker *maker, uint32_t first, Wanted wanted) {
    uint32_t chosen = NONE;
    for (uint32_t i = first, seen = 0; i < maker->machine->states.size; i++) {
        State state = maker->machine->states.at[i];
        if (state.width == wanted.width && (wanted.depth || !state.parameters) &&
            one_in(maker->random, ++seen))
            chosen = i;
    }
    return chosen;
}

static uint32_t call_with_arguments(Maker *maker, uint32_t state, uint32_t child, Wanted wanted) {
    Machine *machine = maker->machine;
    uint32_t count = machine->states.at[state].parameters;
    uint32_t *arguments = ALLOC(machine->arena, uint32_t, count);
    Ids bound = {0};
    for (uint32_t i = 0; i < count; i++) {
        arguments[i] = random_expression(maker, (Wanted){1, wanted.scope + bound.size, wanted.depth - 1});
        Passing passing = maker->options.passing;
        if (passing == PASS_BY_VALUE || (passing == PASS_MIXED && one_in(maker->random, 2))) {
            PUSH(machine->arena, bound, arguments[i]);
            arguments[i] = expr_variable(machine, wanted.scope + bound.size - 1);
        }
    }
    uint32_t result = expr_call(machine, state, child, arguments);
    for (uint32_t i = bound.size; i-- > 0;)
        result = expr_let(machine, wanted.scope + i, bound.at[i], result);
    return result;
}

/* NONE where the call that was drawn is not allowed. */
static uint32_t random_call(Maker *maker, Wanted wanted) {
    const MachineOptions *options = &maker->options;
    bool stay = (options->stays || options->stay_recursion) && one_in(maker->random, maker->rank ? 4 : 2);
    if (!stay && !maker->rank)
        return NONE;
    uint32_t child = stay ? STAY : random_below(maker->random, maker->rank);
    uint32_t touched = stay ? UINT32_MAX : 1U << child;
    bool recursive = options->stay_recursion && !options->total && one_in(maker->random, 2);
    uint32_t state = random_state(maker, stay && !recursive ? maker->rule.state + 1 : 0, wanted);
    if (state == NONE || (options->linear && (maker->called & touched)))
        return NONE;
    if (options->linear || !stay)
        maker->called |= touched;
    return call_with_arguments(maker, state, child, wanted);
}

static uint32_t random_let(Maker *maker, Wanted wanted) {
    uint32_t width =
        maker->machine->states.at[random_below(maker->random, maker->machine->states.size)].width;
    uint32_t bound = random_expression(maker, (Wanted){width, wanted.scope, wanted.depth - 1});
    uint32_t body = random_expression(maker, (Wanted){wanted.width, wanted.scope + width, wanted.depth - 1});
    return expr_let(maker->machine, wanted.scope, bound, body);
}

static uint32_t random_choice(Maker *maker, Wanted wanted) {
    wanted.depth--;
    uint32_t first = random_expression(maker, wanted), second = random_expression(maker, wanted);
    return expr_choice(maker->machine, wanted.width, SPAN(first, second));
}

static uint32_t random_construction(Maker *maker, Wanted wanted) {
    Machine *machine = maker->machine;
    Random *random = maker->random;
    if (wanted.width != 1)
        return expr_tuple(machine, (Span){random_operands(maker, wanted.width, wanted), wanted.width});
    if (wanted.scope && (wanted.depth ? one_in(random, 3) : !one_in(random, 4)))
        return expr_variable(machine, random_below(random, wanted.scope));
    if (maker->options.wildcards && maker->rule.match != MATCH_ANY && (wanted.depth || !maker->rank) &&
        one_in(random, 4))
        return expr_copy(machine, (Span){random_operands(maker, maker->rank, wanted), maker->rank});
    Symbol symbol =
        random_symbol(machine->context, random, maker->options.outputs, 0, wanted.depth ? NONE : 0);
    return expr_node(machine, symbol, random_operands(maker, symbol_rank(machine->context, symbol), wanted));
}

static uint32_t random_expression(Maker *maker, Wanted wanted) {
    const MachineOptions *options = &maker->options;
    Random *random = maker->random;
    if (options->failure && !options->total && one_in(random, 30))
        return expr_fail(maker->machine, wanted.width);
    if (wanted.depth && options->choice && !options->deterministic && one_in(random, 8))
        return random_choice(maker, wanted);
    if (wanted.depth && (options->lets || options->tuples) && one_in(random, 4))
        return random_let(maker, wanted);
    uint32_t call = one_in(random, 2) ? random_call(maker, wanted) : NONE;
    return call != NONE ? call : random_construction(maker, wanted);
}

/* Adds a call of the start state on a child: under a new node where it can, and else in a let. */
static uint32_t also_call(Maker *maker, uint32_t body, uint32_t child) {
    Machine *machine = maker->machine;
    State state = machine->states.at[maker->rule.state];
    uint32_t call = expr_call(machine, machine->start, child, NULL);
    Symbol pair = random_symbol(machine->context, maker->random, maker->options.outputs, 2, 2);
    if (state.width == 1 && pair != NONE)
        return expr_node(machine, pair, (one_in(maker->random, 2) ? SPAN(body, call) : SPAN(call, body)).at);
    return expr_let(machine, state.parameters, call, body);
}

static void add_rule(Maker *maker, Guard guard) {
    State state = maker->machine->states.at[maker->rule.state];
    maker->called = 0;
    uint32_t depth = 1 + random_below(maker->random, BODY_DEPTH);
    uint32_t body = random_expression(maker, (Wanted){state.width, state.parameters, depth});
    for (uint32_t child = 0; maker->options.non_deleting && child < maker->rank; child++)
        if (!(maker->called >> child & 1))
            body = also_call(maker, body, child);
    maker->rule.guard = guard;
    maker->rule.body = body;
    machine_add_rule(maker->machine, maker->rule);
}

static void add_rules(Maker *maker, Match match, uint32_t key) {
    const MachineOptions *options = &maker->options;
    maker->rule.match = match;
    maker->rule.key = key;
    maker->rank = match == MATCH_SYMBOL ? symbol_rank(maker->machine->context, key) : key;
    if (!options->total && one_in(maker->random, 12))
        return;
    if (options->guards && maker->rank > 1 && one_in(maker->random, 2)) {
        uint32_t right = 1 + random_below(maker->random, maker->rank - 1);
        uint32_t left = random_below(maker->random, right);
        for (GuardKind kind = GUARD_EQUAL; kind <= GUARD_UNEQUAL; kind++)
            if (options->total || !one_in(maker->random, 5))
                add_rule(maker, (Guard){kind, left, right});
    } else {
        add_rule(maker, (Guard){0});
    }
    if (!options->deterministic && one_in(maker->random, 4))
        add_rule(maker, (Guard){0});
}

static void add_state_rules(Maker *maker) {
    const MachineOptions *options = &maker->options;
    uint32_t other_ranks = 0;
    for (uint32_t i = 0; i < options->inputs.size; i++) {
        if (options->wildcards && one_in(maker->random, 3))
            other_ranks |= 1U << symbol_rank(maker->machine->context, options->inputs.at[i]);
        else
            add_rules(maker, MATCH_SYMBOL, options->inputs.at[i]);
    }
    for (uint32_t rank = 0; other_ranks >> rank; rank++)
        if (other_ranks >> rank & 1)
            add_rules(maker, MATCH_OTHER, rank);
    if (options->wildcards && !options->deterministic && !options->non_deleting && one_in(maker->random, 4))
        add_rules(maker, MATCH_ANY, 0);
}

Machine *random_machine(Arena *arena, Random *random, MachineOptions options) {
    options.inputs = options.inputs.size ? options.inputs : small_alphabet(arena);
    options.outputs = options.outputs.size ? options.outputs : small_alphabet(arena);
    Maker maker = {.machine = machine_new(arena), .random = random, .options = options};
    uint32_t most = options.states ? options.states : 3;
    uint32_t states = min_u32(most, 1 + random_below(random, most) + !one_in(random, 3));
    maker.machine->start = machine_add_state(maker.machine, "q0", 0, 1);
    for (uint32_t i = 1; i < states; i++) {
        uint32_t parameters = min_u32(options.parameters, random_below(random, options.parameters + 2));
        uint32_t width = options.tuples ? SPAN(0, 1, 2, 2).at[random_below(random, 4)] : 1;
        machine_add_state(maker.machine, arena_printf(arena, "q%u", i), parameters, width);
    }
    for (maker.rule.state = 0; maker.rule.state < states; maker.rule.state++)
        add_state_rules(&maker);
    machine_finish(maker.machine);
    return maker.machine;
}

MachineOptions random_options(Random *random) {
    MachineOptions options = {0};
    options.parameters = random_below(random, 3);
    options.passing = (Passing)random_below(random, PASS_MIXED + 1);
    bool *const often[] = {&options.lets, &options.tuples, &options.stays, &options.choice,
                           &options.wildcards};
    bool *const seldom[] = {&options.stay_recursion, &options.failure, &options.guards,
                            &options.deterministic,  &options.total,   &options.linear,
                            &options.non_deleting};
    for (size_t i = 0; i < COUNT_OF(often); i++)
        *often[i] = one_in(random, 2);
    for (size_t i = 0; i < COUNT_OF(seldom); i++)
        *seldom[i] = one_in(random, 4);
    return options;
}
