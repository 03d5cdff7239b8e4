/* Confirms a step's bounds on how many trees of a parameter one output can need (Inaba, Theorem 4.7). */
#include "step.h"

enum { MAX_COPIES = 16, UNBOUNDED = MAX_COPIES + 1 };

static uint32_t count_uses(const Step *step, uint32_t expression, uint32_t parameter) {
    const Expression *e = &step->machine->expressions.at[expression];
    uint32_t total = e->kind == VARIABLE && e->index == parameter;
    spend(step->check, 8);
    uint32_t seeing = e->kind == LET && e->index <= parameter ? 1 : e->operands.size; /* a let may hide it */
    for (uint32_t i = 0; i < seeing && parameter < e->scope; i++) {
        uint32_t uses = count_uses(step, e->operands.at[i], parameter);
        if (e->kind == CALL)
            uses *= step->copies[e->index].at[i] ? step->copies[e->index].at[i] : UNBOUNDED;
        total = e->kind == CHOICE ? MAX(total, uses) : total + uses;
        total = total < UNBOUNDED ? total : UNBOUNDED;
    }
    return total;
}

void read_copies(Check *check, Step *step, Span flat) {
    const Machine *machine = step->machine;
    Span *copies = step->copies = allocate(check, machine->states.size, sizeof *copies);
    for (uint32_t i = 0; i < machine->states.size; i++)
        copies[i] = take_span(check, &flat, machine->states.at[i].parameters, UNBOUNDED, "too many copies");
    require(check, !flat.size, "there are more bounds on copies than parameters");
    for (uint32_t at = 0; at < machine->rules.size; at += RULE_SIZE) {
        const uint32_t *rule = machine->rules.at + at;
        Span bounds = copies[rule[RULE_STATE]];
        spend(check, 2 + bounds.size);
        for (uint32_t i = 0; i < bounds.size; i++)
            require(check, !bounds.at[i] || count_uses(step, rule[RULE_BODY], i) <= bounds.at[i],
                    "a rule uses a parameter more often than its bound");
    }
}
