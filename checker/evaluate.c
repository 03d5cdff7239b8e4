/* Evaluates a state's rules on values, with facts to answer the calls. Operands and variables lie on the
 * step's stack; `evaluate` takes off whatever its helpers leave there. */
#include "step.h"

static uint32_t evaluate(Step *step, uint32_t expression, Span variables);

static void put(Step *step, uint32_t id) {
    push(step->check, &step->stack, id);
}

static Span pop_from(Step *step, uint32_t base) {
    Span popped = ids_from(step->stack, base);
    step->stack.size = base;
    return popped;
}

static bool is_justified(Step *step, const Fact *fact, Span call) {
    Span given = row_of(&step->calls, &fact->call);
    bool justified = given.at[0] == call.at[0];
    spend(step->check, 4 + call.size);
    for (uint32_t i = 1; i < call.size && justified; i++)
        justified = step->quantifier == ALL ? value_at_most(step->out, call.at[i], given.at[i])
                                            : value_at_most(step->out, given.at[i], call.at[i]);
    return justified;
}

uint32_t answer(Step *step, Span call, uint32_t list, uint32_t below) {
    Span premises = step->fact->premises, facts = step->lists.at[list];
    uint32_t exact = premises.size ? NONE : find_fact(step, list, intern(step->check, &step->calls, call));
    if (exact < below)
        return step->facts.at[exact].value;
    Span few = premises.size < facts.size ? premises : facts, many = few.at == facts.at ? premises : facts;
    uint32_t base = step->stack.size;
    for (uint32_t i = 0; i < few.size && few.at[i] < below; i++) {
        const Fact *fact = &step->facts.at[few.at[i]];
        if (!contains(step->check, many, few.at[i]) || !is_justified(step, fact, call))
            continue;
        if (step->quantifier == ALL)
            return fact->value;
        put(step, fact->value);
    }
    require(step->check, step->quantifier == SOME, "no fact answers a call");
    return value_union(step->out, pop_from(step, base));
}

/* Pushes each value that has the members in step->subset, and `wanted` of these. */
static void push_subsets(Step *step, Span members, uint32_t wanted) {
    if (!wanted)
        put(step, intern(step->check, &step->out->values, ids_from(step->subset, 0)));
    for (; wanted && wanted <= members.size; step->subset.size--) {
        push(step->check, &step->subset, take(step->check, &members));
        push_subsets(step, members, wanted - 1);
    }
}

/* The union of the answers over all ways to cut the arguments down to their bounds on copies. */
static uint32_t answer_in_parts(Step *step, Span call, uint32_t list) {
    for (uint32_t i = 0; i < call.size; i++) {
        uint32_t bound = i ? step->copies[call.at[0]].at[i - 1] : 0, base = step->stack.size;
        Span members = bound ? row_of(&step->out->values, &call.at[i]) : (Span){0};
        if (members.size > bound)
            push_subsets(step, members, bound);
        else
            put(step, call.at[i]);
        APPEND(step->check, step->arguments.options, ids_from(step->stack, base));
    }
    uint32_t base = step->stack.size;
    while (next_choice(step->check, &step->arguments))
        put(step, answer(step, ids_from(step->arguments.chosen, 0), list, NONE));
    return value_union(step->out, ids_from(step->stack, base));
}

static uint32_t evaluate_let(Step *step, const Expression *let, Span variables) {
    uint32_t bound = evaluate(step, let->operands.at[0], variables), base = step->stack.size;
    Span members = row_of(&step->out->values, &bound);
    for (uint32_t i = 0; i < members.size; i++) {
        uint32_t frame = step->stack.size;
        push_all(step->check, &step->stack, (Span){variables.at, let->index});
        push_all(step->check, &step->stack, row_of(&step->out->members, &members.at[i]));
        uint32_t value = evaluate(step, let->operands.at[1], ids_from(step->stack, frame));
        step->stack.size = frame;
        put(step, value);
    }
    return value_union(step->out, ids_from(step->stack, base));
}

static uint32_t evaluate_operator(Step *step, const Expression *e, Span variables) {
    uint32_t base = step->stack.size;
    if (e->kind == CALL)
        put(step, e->index);
    for (uint32_t i = 0; i < e->operands.size; i++) {
        uint32_t value = evaluate(step, e->operands.at[i], variables);
        if (value == EMPTY_VALUE && e->kind != CALL && e->kind != CHOICE)
            return EMPTY_VALUE;
        put(step, value);
    }
    Span operands = ids_from(step->stack, base);
    if (e->kind == CALL && step->copies)
        return answer_in_parts(step, operands, step->entry.at[e->child]);
    if (e->kind == CALL)
        return answer(step, operands, step->entry.at[e->child], e->child ? NONE : step->lemmas_below);
    if (e->kind == CHOICE)
        return value_union(step->out, operands);
    uint32_t symbol = e->kind == NODE ? e->index : e->kind == COPY ? step->transition[0] : NONE;
    return value_product(step->out, symbol, operands);
}

static uint32_t evaluate(Step *step, uint32_t expression, Span variables) {
    const Expression *e = &step->machine->expressions.at[expression];
    spend(step->check, 16);
    if (e->kind == VARIABLE)
        return variables.at[e->index];
    if (step->constants[expression])
        return step->constants[expression] - 1;
    uint32_t base = step->stack.size;
    uint32_t value = (e->kind == LET ? evaluate_let : evaluate_operator)(step, e, variables);
    step->stack.size = base;
    if (!e->has_calls && !e->scope && e->copy_rank == NONE)
        step->constants[expression] = value + 1;
    return value;
}

static bool guard_holds(const Step *step, const uint32_t *rule) {
    if (rule[RULE_GUARD] == GUARD_NONE)
        return true;
    uint32_t left = step->transition[1 + rule[RULE_LEFT]], right = step->transition[1 + rule[RULE_RIGHT]];
    bool both_single = step->trees && step->in->states[left].single && step->in->states[right].single;
    bool equal = both_single && step->trees[left] == step->trees[right];
    if (!both_single || (equal && step->in->states[left].has_fresh))
        return step->quantifier == ALL;
    return equal == (rule[RULE_GUARD] == GUARD_EQUAL);
}

static void push_bodies(Step *step, Records rules, Span call) {
    spend(step->check, 4 * (uint64_t)rules.count);
    for (size_t i = 0; i < rules.count; i++) {
        const uint32_t *rule = rules.at + i * RULE_SIZE;
        if (guard_holds(step, rule))
            put(step, evaluate(step, rule[RULE_BODY], (Span){call.at + 1, call.size - 1}));
    }
}

uint32_t evaluate_rules(Step *step, Span call) {
    uint32_t symbol = step->transition[0], rank = step->check->symbols[symbol].rank;
    if (step->machine->is_identity) {
        for (uint32_t child = 1, last = 0; child <= rank && last != EMPTY_VALUE; child++)
            put(step, last = answer(step, call, step->entry.at[child], NONE));
        return value_product(step->out, symbol, pop_from(step, 0));
    }
    const Records *rules = step->machine->states.at[call.at[0]].rules;
    Records named = narrow(step->check, rules[MATCH_SYMBOL], RULE_KEY, symbol);
    push_bodies(step, named.count ? named : narrow(step->check, rules[MATCH_OTHER], RULE_KEY, rank), call);
    push_bodies(step, rules[MATCH_ANY], call);
    return value_union(step->out, pop_from(step, 0));
}
