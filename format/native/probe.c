#include "format/native/probe.h"

typedef enum { KEY_PATTERN, KEY_TYPE, KEY_LABEL, KEY_GUARD, KEY_STEP } KeyKind;

/* The slot of a helper's state, which is NONE until it is made. It moves at the next look-up. */
static uint32_t *slot_of(Probes *probes, Span row) {
    uint32_t key = intern(&probes->keys, row);
    ids_fill(probes->scratch, &probes->states, key + 1, NONE);
    return &probes->states.at[key];
}

static uint32_t all_hold(Probes *probes, Span tests) {
    if (!tests.size)
        return expr_tuple(probes->machine, EMPTY_SPAN);
    return probe_require(probes, (Span){tests.at, tests.size - 1}, 0, tests.at[tests.size - 1]);
}

uint32_t probe_require(Probes *probes, Span tests, uint32_t scope, uint32_t body) {
    for (uint32_t i = tests.size; i-- > 0;)
        body = expr_let(probes->machine, scope, tests.at[i], body);
    return body;
}

bool probe_is_attribute(const Context *context, Symbol symbol, uint32_t rank) {
    return symbol_rank(context, symbol) == rank && *symbol_name(context, symbol) == '@';
}

static uint32_t probe_pattern(Probes *probes, const Term *pattern) {
    Machine *machine = probes->machine;
    Ids tests = {0};
    probe_children(probes, pattern, &tests);
    bool named = pattern->kind == TERM_SYMBOL;
    Rule rule = {.match = named ? MATCH_SYMBOL : MATCH_OTHER,
                 .key = named ? pattern->index : pattern->operands.size,
                 .body = all_hold(probes, ids_span(tests))};
    uint32_t *slot = slot_of(probes, SPAN(KEY_PATTERN, pattern->kind, rule.key, rule.body));
    if (*slot != NONE)
        return *slot;
    const char *name = named ? pattern->name : pattern->kind == TERM_STAR ? "node" : "attribute";
    rule.state = *slot = machine_add_state(machine, arena_printf(probes->scratch, "is_%s", name), 0, 0);
    if (pattern->kind != TERM_ATTRIBUTE) {
        machine_add_rule(machine, rule);
        return rule.state;
    }
    rule.match = MATCH_SYMBOL;
    for (uint32_t i = 0; i < probes->alphabet.size; i++) {
        rule.key = probes->alphabet.at[i];
        if (probe_is_attribute(machine->context, rule.key, pattern->operands.size))
            machine_add_rule(machine, rule);
    }
    return rule.state;
}

void probe_children(Probes *probes, const Term *pattern, Ids *tests) {
    for (uint32_t i = 0; i < pattern->operands.size; i++) {
        const Term *child = pattern->operands.at[i];
        if (child->kind != TERM_INPUT && child->kind != TERM_BLANK)
            PUSH(probes->scratch, *tests, expr_call(probes->machine, probe_pattern(probes, child), i, NULL));
    }
}

/* A new one joins those that are `due` to get their rules. */
static uint32_t type_state(Probes *probes, uint32_t nonterminal, Ids *due) {
    uint32_t *slot = slot_of(probes, SPAN(KEY_TYPE, nonterminal));
    if (*slot == NONE) {
        const char *name = automaton_state_name(probes->look_ahead, nonterminal);
        *slot = machine_add_state(probes->machine,
                                  arena_printf(probes->scratch, "is_%s", name ? name : "part"), 0, 0);
        PUSH(probes->scratch, *due, nonterminal);
    }
    return *slot;
}

static void add_type_rules(Probes *probes, uint32_t nonterminal, Ids *due) {
    Machine *machine = probes->machine;
    const Automaton *type = probes->look_ahead;
    uint32_t state = type_state(probes, nonterminal, due);
    Span incoming = group_of(type->incoming, nonterminal), epsilons = group_of(type->epsilon_to, nonterminal);
    for (uint32_t i = 0; i < incoming.size; i++) {
        const Transition *transition = &type->transitions.at[incoming.at[i]];
        Span children = transition_children(type, transition);
        uint32_t *tests = ALLOC(probes->scratch, uint32_t, children.size);
        for (uint32_t j = 0; j < children.size; j++)
            tests[j] = expr_call(machine, type_state(probes, children.at[j], due), j, NULL);
        uint32_t body = all_hold(probes, (Span){tests, children.size});
        machine_add_rule(machine, (Rule){.state = state, .key = transition->symbol, .body = body});
    }
    for (uint32_t i = 0; i < epsilons.size; i++) {
        uint32_t part = type_state(probes, type->epsilons.at[epsilons.at[i]].from, due);
        uint32_t body = expr_call(machine, part, STAY, NULL);
        machine_add_rule(machine, (Rule){.state = state, .match = MATCH_ANY, .body = body});
    }
}

uint32_t probe_type(Probes *probes, uint32_t nonterminal) {
    Ids due = {0};
    uint32_t state = type_state(probes, nonterminal, &due);
    while (due.size)
        add_type_rules(probes, POP(due), &due);
    return state;
}

uint32_t probe_label(Probes *probes, const char *name) {
    Machine *machine = probes->machine;
    uint32_t *slot = slot_of(probes, SPAN(KEY_LABEL, names_add(&probes->labels, bytes_of(name), 0)));
    if (*slot != NONE)
        return *slot;
    *slot = machine_add_state(machine, arena_printf(probes->scratch, "is_%s", name), 0, 0);
    Rule rule = {.state = *slot, .body = all_hold(probes, EMPTY_SPAN)};
    for (uint32_t i = 0; i < probes->alphabet.size; i++) {
        rule.key = probes->alphabet.at[i];
        if (strcmp(symbol_name(machine->context, rule.key), name) == 0)
            machine_add_rule(machine, rule);
    }
    return rule.state;
}

uint32_t probe_guard(Probes *probes, Guard guard, uint32_t rank) {
    uint32_t *slot = slot_of(probes, SPAN(KEY_GUARD, guard.kind, guard.left, guard.right, rank));
    if (*slot == NONE) {
        *slot = machine_add_state(probes->machine, guard.kind == GUARD_EQUAL ? "equal" : "unequal", 0, 0);
        machine_add_rule(probes->machine,
                         (Rule){*slot, MATCH_OTHER, rank, guard, all_hold(probes, EMPTY_SPAN)});
    }
    return *slot;
}

uint32_t probe_forward(Probes *probes, uint32_t state, uint32_t child) {
    uint32_t count = probes->machine->states.at[state].parameters;
    uint32_t *parameters = ALLOC(probes->scratch, uint32_t, count);
    for (uint32_t i = 0; i < count; i++)
        parameters[i] = expr_variable(probes->machine, i);
    return expr_call(probes->machine, state, child, parameters);
}

/* The state that does what `state` does at `path`, from a node that `pattern` matches. */
static uint32_t step_state(Probes *probes, const Term *pattern, Span path, uint32_t state) {
    if (!path.size)
        return state;
    uint32_t child = path.at[0], rank = pattern->operands.size;
    uint32_t below =
        step_state(probes, pattern->operands.at[child], (Span){path.at + 1, path.size - 1}, state);
    uint32_t *slot = slot_of(probes, SPAN(KEY_STEP, below, child, rank));
    if (*slot == NONE) {
        State target = probes->machine->states.at[state];
        const char *name = arena_printf(probes->scratch, "%s_below", target.name);
        *slot = machine_add_state(probes->machine, name, target.parameters, target.width);
        uint32_t body = probe_forward(probes, below, child);
        machine_add_rule(probes->machine,
                         (Rule){.state = *slot, .match = MATCH_OTHER, .key = rank, .body = body});
    }
    return *slot;
}

uint32_t probe_call(Probes *probes, const Term *pattern, Span path, uint32_t state,
                    const uint32_t *arguments) {
    if (!path.size)
        return expr_call(probes->machine, state, STAY, arguments);
    state = step_state(probes, pattern->operands.at[path.at[0]], (Span){path.at + 1, path.size - 1}, state);
    return expr_call(probes->machine, state, path.at[0], arguments);
}
