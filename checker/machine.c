/* The machines of statement.h. */
#include "statement.h"

enum { MAX_DEPTH = 512 }; /* so that code may recurse on an expression */

/* Takes what comes before the operands, and returns how many there are. */
static uint32_t take_head(Check *check, Span *flat, const Machine *machine, Expression *e) {
    switch (e->kind = take_below(check, flat, EXPRESSION_KINDS, "an expression is of an unknown kind")) {
    case NODE:
        e->index = take_below(check, flat, check->symbol_count, "no such symbol in an expression");
        check->symbols[e->index].used = true;
        return check->symbols[e->index].rank;
    case COPY:
        return e->copy_rank = take(check, flat);
    case VARIABLE:
        e->index = take(check, flat);
        e->scope = e->index + 1;
        return 0;
    case CALL:
        e->index = take_below(check, flat, machine->states.size, "no such state in an expression");
        e->rank = e->child = take(check, flat);
        e->width = machine->states.at[e->index].width;
        e->has_calls = true;
        return machine->states.at[e->index].parameters;
    case LET:
        e->scope = e->index = take(check, flat);
        return 2;
    default:
        e->width = checked_rank(check, take(check, flat));
        require(check, e->kind == CHOICE || e->width != 1, "a tuple has one component");
        return e->kind == CHOICE ? take(check, flat) : e->width;
    }
}

static void absorb_operand(Check *check, const Machine *machine, Expression *e, uint32_t position) {
    Expression *operand = &machine->expressions.at[e->operands.at[position]];
    if (e->kind == LET && position == 1) {
        uint64_t in_scope = (uint64_t)e->index + machine->expressions.at[e->operands.at[0]].width;
        require(check, operand->scope <= in_scope, "a let's body has an unbound variable");
        e->width = operand->width;
    } else {
        e->scope = MAX(e->scope, operand->scope);
    }
    uint32_t width = e->kind == LET ? operand->width : e->kind == CHOICE ? e->width : 1;
    require(check, operand->width == width, "an operand has the wrong width");
    e->copy_rank = e->copy_rank == NONE ? operand->copy_rank : e->copy_rank;
    require(check, operand->copy_rank == NONE || operand->copy_rank == e->copy_rank, "copies differ in rank");
    require(check, operand->depth < MAX_DEPTH, "an expression is deeper than 512");
    e->depth = MAX(e->depth, operand->depth + 1);
    e->rank = MAX(e->rank, operand->rank);
    e->has_calls |= operand->has_calls;
    operand->used = true;
}

static void read_expressions(Check *check, Machine *machine) {
    Span flat = read_flat(check);
    machine->expressions.at = allocate(check, flat.size / 2, sizeof(Expression)); /* no record is shorter */
    for (Span previous = {0}; flat.size;) {
        const uint32_t *start = flat.at;
        Expression e = {.width = 1, .depth = 1, .copy_rank = NONE};
        uint32_t number = machine->expressions.size, count = take_head(check, &flat, machine, &e);
        e.operands = take_span(check, &flat, count, number, "an operand is not an earlier expression");
        for (uint32_t i = 0; i < count; i++)
            absorb_operand(check, machine, &e, i);
        Span record = {start, (uint32_t)(flat.at - start)};
        uint32_t depth = number ? machine->expressions.at[number - 1].depth : 0;
        bool ordered = depth == e.depth ? compare_spans(previous, record) < 0 : depth < e.depth;
        require(check, ordered, "expressions are out of order");
        machine->expressions.at[machine->expressions.size++] = e;
        previous = record;
    }
}

static void add_rule(Check *check, Machine *machine, const uint32_t *rule) {
    uint32_t match = rule[RULE_MATCH], key = rule[RULE_KEY], left = rule[RULE_LEFT], right = rule[RULE_RIGHT];
    require(check, rule[RULE_STATE] < machine->states.size, "no such state in a rule");
    require(check, match < MATCH_ANY || (match == MATCH_ANY && !key), "a rule has an unknown match");
    require(check, match != MATCH_SYMBOL || key < check->symbol_count, "no such symbol in a rule");
    require(check, rule[RULE_GUARD] < GUARD_KINDS, "a guard is of an unknown kind");
    require(check, rule[RULE_BODY] < machine->expressions.size, "no such expression in a rule");
    State *state = &machine->states.at[rule[RULE_STATE]];
    Expression *body = &machine->expressions.at[rule[RULE_BODY]];
    uint32_t rank = match == MATCH_SYMBOL ? check->symbols[key].rank : checked_rank(check, key);
    require(check, rule[RULE_GUARD] ? left < right && right < rank : !left && !right, "a guard is malformed");
    require(check, body->width == state->width, "a rule's body has the wrong width");
    require(check, body->scope <= state->parameters, "a rule has an unbound variable");
    require(check, body->rank <= rank, "a rule calls on a child that does not exist");
    require(check, body->copy_rank == NONE || (body->copy_rank == rank && match != MATCH_ANY),
            "a rule copies a symbol of another rank");
    body->used = true;
    machine->has_guards |= rule[RULE_GUARD] != GUARD_NONE;
    if (match == MATCH_SYMBOL)
        check->symbols[key].used = true;
    Records *group = &state->rules[match];
    *group = (Records){group->count ? group->at : rule, group->count + 1, RULE_SIZE};
}

Machine read_machine(Check *check) {
    read_array(check, 5);
    Machine machine = {.approximate = read_bool(check)};
    machine.start = read_number(check);
    for (Span flat = read_flat(check); flat.size;) {
        uint32_t parameters = checked_rank(check, take(check, &flat));
        APPEND(check, machine.states, (State){parameters, .width = checked_rank(check, take(check, &flat))});
    }
    const State *start = machine.start < machine.states.size ? &machine.states.at[machine.start] : NULL;
    require(check, start && !start->parameters && start->width == 1, "the start state is not fit to start");
    read_expressions(check, &machine);
    for (Span rest = machine.rules = read_flat(check), previous = {0}; rest.size;) {
        Span rule = take_span(check, &rest, RULE_SIZE, NONE, "");
        require(check, compare_spans(previous, rule) < 0, "rules are out of order");
        add_rule(check, &machine, rule.at);
        previous = rule;
    }
    for (uint32_t i = 0; i < machine.expressions.size; i++)
        require(check, machine.expressions.at[i].used, "an expression is not used");
    return machine;
}
