/* The machines of statement.h. */
#include "statement.h"

enum { MAX_DEPTH = 512 }; /* so that code may recurse on an expression */

/* Takes what comes before the operands, and returns how many there are. */
static uint32_t take_head(Context *context, Span *flat, Alphabet symbols, const Machine *machine,
                          Expression *e) {
    switch (e->kind) {
    case NODE:
        e->index = take_below(context, flat, symbols.size, "an expression's symbol does not exist");
        symbols.at[e->index].used = true;
        return symbols.at[e->index].rank;
    case COPY:
        return e->copy_rank = take(context, flat);
    case VARIABLE:
        e->index = take(context, flat);
        e->scope = e->index + 1;
        return 0;
    case CALL:
        e->index = take_below(context, flat, machine->states.size, "an expression's state does not exist");
        e->rank = e->child = take(context, flat);
        e->width = machine->states.at[e->index].width;
        e->has_calls = true;
        return machine->states.at[e->index].parameters;
    case LET:
        e->scope = e->index = take(context, flat);
        return 2;
    case TUPLE:
        e->width = checked_rank(context, take(context, flat));
        require(context, e->width != 1, "a tuple has one component");
        return e->width;
    default:
        e->width = checked_rank(context, take(context, flat));
        return take(context, flat);
    }
}

static void absorb_operand(Context *context, const Machine *machine, Expression *e, uint32_t position) {
    Expression *operand = &machine->expressions.at[e->operands.at[position]];
    if (e->kind == LET && position == 1) {
        uint64_t in_scope = (uint64_t)e->index + machine->expressions.at[e->operands.at[0]].width;
        require(context, operand->scope <= in_scope, "a let's body has an unbound variable");
        e->width = operand->width;
    } else {
        e->scope = maximum(e->scope, operand->scope);
    }
    require(context, e->kind == LET || operand->width == (e->kind == CHOICE ? e->width : 1),
            "an operand has the wrong width");
    if (e->copy_rank == NONE)
        e->copy_rank = operand->copy_rank;
    require(context, operand->copy_rank == NONE || operand->copy_rank == e->copy_rank,
            "an expression has copies of two ranks");
    require(context, operand->depth < MAX_DEPTH, "an expression is deeper than 512");
    e->depth = maximum(e->depth, operand->depth + 1);
    e->rank = maximum(e->rank, operand->rank);
    e->has_calls |= operand->has_calls;
    operand->used = true;
}

static void read_expressions(Context *context, Span flat, Alphabet symbols, Machine *machine) {
    Table distinct = {0};
    for (uint32_t number = 0; flat.size; number++) {
        Span record = flat;
        Expression e = {.width = 1, .depth = 1, .copy_rank = NONE};
        e.kind = take_below(context, &flat, EXPRESSION_KINDS, "an expression is of an unknown kind");
        uint32_t count = take_head(context, &flat, symbols, machine, &e);
        e.operands = take_span(context, &flat, count, number, "an operand is not an earlier expression");
        for (uint32_t i = 0; i < count; i++)
            absorb_operand(context, machine, &e, i);
        record.size -= flat.size;
        require(context, intern(context, &distinct, record) == number, "two expressions are equal");
        APPEND(context, machine->expressions, e);
    }
}

static void take_rule(Context *context, Span *flat, Alphabet symbols, Machine *machine) {
    const uint32_t *rule = flat->at;
    State *state =
        &machine->states.at[take_below(context, flat, machine->states.size, "a rule's state does not exist")];
    uint32_t match = take_below(context, flat, MATCH_KINDS, "a rule's match is of an unknown kind");
    uint32_t keys = match == MATCH_SYMBOL ? symbols.size : match == MATCH_OTHER ? NONE : 1;
    uint32_t key = take_below(context, flat, keys, "a rule's key does not exist");
    uint32_t rank = match == MATCH_SYMBOL ? symbols.at[key].rank : checked_rank(context, key);
    uint32_t guard = take_below(context, flat, GUARD_KINDS, "a guard is of an unknown kind");
    uint32_t left = take(context, flat), right = take(context, flat);
    require(context, guard ? left < right && right < rank : !left && !right,
            "a guard has the wrong children");
    uint32_t number = take_below(context, flat, machine->expressions.size, "a rule's body does not exist");
    Expression *body = &machine->expressions.at[number];
    require(context, body->width == state->width, "a rule's body has the wrong width");
    require(context, body->scope <= state->parameters, "a rule has an unbound variable");
    require(context, body->rank <= rank, "a rule calls on a child that does not exist");
    require(context, body->copy_rank == NONE || (body->copy_rank == rank && match != MATCH_ANY),
            "a rule copies a symbol of another rank");
    body->used = true;
    machine->has_guards |= guard != GUARD_NONE;
    if (match == MATCH_SYMBOL)
        symbols.at[key].used = true;
    Records *group = &state->rules[match];
    *group = (Records){group->count ? group->at : rule, group->count + 1, RULE_SIZE};
}

Machine read_machine(Reader *reader, Alphabet symbols) {
    Context *context = reader->context;
    Machine machine = {0};
    read_array_of(reader, 5);
    machine.approximate = read_bool(reader);
    machine.start = read_number(reader);
    for (Span flat = read_flat(reader); flat.size;) {
        State state = {.parameters = checked_rank(context, take(context, &flat))};
        state.width = checked_rank(context, take(context, &flat));
        APPEND(context, machine.states, state);
    }
    require(context, machine.start < machine.states.size, "the start state does not exist");
    const State *start = &machine.states.at[machine.start];
    require(context, !start->parameters && start->width == 1,
            "the start state has parameters, or gives a tuple");
    read_expressions(context, read_flat(reader), symbols, &machine);
    machine.rules = read_flat(reader);
    for (Span rest = machine.rules, previous = {0}; rest.size;) {
        Span rule = {rest.at, RULE_SIZE};
        take_rule(context, &rest, symbols, &machine);
        require(context, compare_spans(previous, rule) < 0, "the rules do not increase");
        previous = rule;
    }
    for (uint32_t i = 0; i < machine.expressions.size; i++)
        require(context, machine.expressions.at[i].used, "an expression is not used");
    return machine;
}
