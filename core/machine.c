#include "core/machine.h"

#include "core/map.h"
#include <stdlib.h>

Machine *machine_new(Arena *arena) {
    Machine *machine = ALLOC(arena, Machine, 1);
    *machine = (Machine){.arena = arena, .context = arena_context(arena), .expression_keys.arena = arena};
    return machine;
}

uint32_t machine_add_state(Machine *machine, const char *name, uint32_t parameters, uint32_t width) {
    PUSH(machine->arena, machine->states, (State){arena_string(machine->arena, name), parameters, width});
    return machine->states.size - 1;
}

void machine_add_rule(Machine *machine, Rule rule) {
    PUSH(machine->arena, machine->rules, rule);
    context_spend(machine->context, 1);
}

static int compare_rules(const void *left, const void *right) {
    const Rule *a = left, *b = right;
    return span_compare(
        SPAN(a->state, a->match, a->key, a->guard.kind, a->guard.left, a->guard.right, a->body),
        SPAN(b->state, b->match, b->key, b->guard.kind, b->guard.left, b->guard.right, b->body));
}

static const char *rule_fault(const Machine *machine, const Rule *rule) {
    const Expr *body = machine_expr(machine, rule->body);
    State state = machine->states.at[rule->state];
    uint32_t rank = rule->match == MATCH_SYMBOL ? symbol_rank(machine->context, rule->key) : rule->key;
    if (body->width != state.width)
        return "has the wrong width";
    if (body->scope > state.parameters)
        return "has an unbound variable";
    if (body->depth > MAX_EXPRESSION_DEPTH)
        return "is too deep";
    if (body->rank > rank || (rule->match == MATCH_ANY && rule->key))
        return "calls a missing child";
    if (body->copy_rank != NONE && (body->copy_rank != rank || rule->match == MATCH_ANY))
        return "copies a symbol of another rank";
    if (rule->guard.kind ? rule->guard.left >= rule->guard.right || rule->guard.right >= rank
                         : rule->guard.right)
        return "has a malformed guard";
    return NULL;
}

void machine_finish(Machine *machine) {
    RESERVE(machine->arena, machine->rules, 1);
    Rule *rules = machine->rules.at;
    qsort(rules, machine->rules.size, sizeof *rules, compare_rules);
    machine->first_rule = ALLOC(machine->arena, uint32_t, (size_t)machine->states.size + 1);
    uint32_t kept = 0;
    for (uint32_t i = 0; i < machine->rules.size; i++) {
        if (kept && compare_rules(&rules[kept - 1], &rules[i]) == 0)
            continue;
        const char *fault = rule_fault(machine, &rules[i]);
        if (fault)
            raise_error(machine->context, ERROR_INTERNAL, "a translation made a rule of %s that %s",
                        machine->states.at[rules[i].state].name, fault);
        machine->first_rule[rules[i].state + 1]++;
        rules[kept++] = rules[i];
    }
    machine->rules.size = kept;
    for (uint32_t state = 0; state < machine->states.size; state++)
        machine->first_rule[state + 1] += machine->first_rule[state];
    if (machine->start >= machine->states.size || machine->states.at[machine->start].parameters ||
        machine->states.at[machine->start].width != 1)
        raise_error(machine->context, ERROR_INTERNAL, "a translation made a machine with a bad start state");
}

/* The first of one state's rules that is not before (match, key). */
static const Rule *seek(const Rule *low, const Rule *high, Match match, uint32_t key) {
    while (low < high) {
        const Rule *middle = low + (high - low) / 2;
        if (middle->match < match || (middle->match == match && middle->key < key))
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

static Rules rules_with(const Rule *low, const Rule *high, Match match, uint32_t key) {
    Rules rules = {.next = seek(low, high, match, key)};
    rules.end = rules.next;
    while (rules.end < high && rules.end->match == match && rules.end->key == key)
        rules.end++;
    return rules;
}

Rules machine_rules(const Machine *machine, uint32_t state, Symbol symbol) {
    const Rule *low = machine->rules.at + machine->first_rule[state];
    const Rule *high = machine->rules.at + machine->first_rule[state + 1];
    Rules rules = rules_with(low, high, MATCH_SYMBOL, symbol);
    if (rules.next == rules.end)
        rules = rules_with(rules.end, high, MATCH_OTHER, symbol_rank(machine->context, symbol));
    rules.any = rules.any_end = high;
    while (rules.any > low && rules.any[-1].match == MATCH_ANY)
        rules.any--;
    return rules;
}

Machine *machine_identity(Arena *arena, Span alphabet) {
    Machine *machine = machine_new(arena);
    machine->start = machine_add_state(machine, "copy", 0, 1);
    Map ranks = {.arena = arena};
    Ids calls = {0};
    for (uint32_t i = 0; i < alphabet.size; i++) {
        uint32_t rank = symbol_rank(machine->context, alphabet.at[i]);
        if (!map_add(&ranks, rank, 0))
            continue;
        while (calls.size < rank)
            PUSH(arena, calls, expr_call(machine, machine->start, calls.size, NULL));
        uint32_t body = expr_copy(machine, (Span){calls.at, rank});
        machine_add_rule(machine,
                         (Rule){.state = machine->start, .match = MATCH_OTHER, .key = rank, .body = body});
    }
    machine_finish(machine);
    return machine;
}

bool machine_has_guards(const Machine *machine) {
    for (uint32_t i = 0; i < machine->rules.size; i++)
        if (machine->rules.at[i].guard.kind != GUARD_NONE)
            return true;
    return false;
}

static bool copies_symbol(const Machine *machine, Span copying_states, Symbol symbol) {
    const Rule *rule = NULL;
    for (uint32_t i = 0; i < copying_states.size; i++)
        FOR_RULES (rule, machine, copying_states.at[i], symbol)
            if (machine_expr(machine, rule->body)->copy_rank != NONE)
                return true;
    return false;
}

Span machine_output_alphabet(Arena *arena, const Machine *machine, Span alphabet) {
    Arena *scratch = arena_new(arena);
    bool *used = ALLOC(scratch, bool, machine->expressions.size);
    Ids symbols = {0}, copying_states = {0};
    for (uint32_t i = 0; i < machine->rules.size; i++) {
        used[machine->rules.at[i].body] = true;
        if (machine_expr(machine, machine->rules.at[i].body)->copy_rank != NONE)
            PUSH(scratch, copying_states, machine->rules.at[i].state);
    }
    ids_make_set(&copying_states);
    for (uint32_t i = machine->expressions.size; i-- > 0;) {
        const Expr *expr = machine_expr(machine, i);
        for (uint32_t j = 0; used[i] && j < expr->operands.size; j++)
            used[expr->operands.at[j]] = true;
        if (used[i] && expr->kind == EXPR_NODE)
            PUSH(arena, symbols, expr->index);
    }
    for (uint32_t i = 0; i < alphabet.size; i++)
        if (copies_symbol(machine, ids_span(copying_states), alphabet.at[i]))
            PUSH(arena, symbols, alphabet.at[i]);
    arena_free(scratch);
    ids_make_set(&symbols);
    return ids_span(symbols);
}
