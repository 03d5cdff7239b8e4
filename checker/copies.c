/* Confirms a step's bounds on how many trees of a parameter one output can need (Inaba, Theorem 4.7). */
#include "step.h"

enum { MAX_COPIES = 16, UNBOUNDED = MAX_COPIES + 1 };

static uint32_t count_uses(const Step *step, uint32_t expression, uint32_t parameter) {
    const Expression *e = &step->machine->expressions.at[expression];
    uint32_t total = e->kind == VARIABLE && e->index == parameter;
    spend(step->context, 8);
    for (uint32_t i = 0; i < e->operands.size && parameter < e->scope; i++) {
        uint32_t uses = count_uses(step, e->operands.at[i], parameter);
        if (e->kind == CALL)
            uses *= step->copies[e->index].at[i] ? step->copies[e->index].at[i] : UNBOUNDED;
        total = e->kind == CHOICE ? maximum(total, uses) : total + uses;
        total = total < UNBOUNDED ? total : UNBOUNDED;
    }
    return total;
}

void read_copies(Step *step, Span copies) {
    Context *context = step->context;
    const Machine *machine = step->machine;
    step->copies = allocate(context, machine->states.size, sizeof *step->copies);
    for (uint32_t state = 0; state < machine->states.size; state++)
        step->copies[state] = take_span(context, &copies, machine->states.at[state].parameters, UNBOUNDED,
                                        "a bound on copies is above 16");
    require(context, !copies.size, "there are more bounds on copies than parameters");
    for (uint32_t at = 0; at < machine->rules.size; at += RULE_SIZE) {
        const uint32_t *rule = machine->rules.at + at;
        Span bounds = step->copies[rule[RULE_STATE]];
        spend(context, 2 + bounds.size);
        for (uint32_t i = 0; i < bounds.size; i++)
            require(context, !bounds.at[i] || count_uses(step, rule[RULE_BODY], i) <= bounds.at[i],
                    "a rule uses a parameter more often than its bound");
    }
}
