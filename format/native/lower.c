#include "format/native/lower.h"

/* Whether the term always gives exactly one tree, where its variables do. */
static bool is_value(const Term *term) {
    if (term->kind != TERM_SYMBOL && term->kind != TERM_STAR)
        return term->kind == TERM_VARIABLE;
    for (uint32_t i = 0; i < term->operands.size; i++)
        if (!is_value(term->operands.at[i]))
            return false;
    return true;
}

/* By value, a let binds each argument that could fail or choose. No argument uses the variable of another, so
 * all are lowered in the scope of the call. */
static uint32_t lower_call(const Lowering *lowering, const Term *call, uint32_t scope, uint32_t *arguments) {
    Machine *machine = lowering->machine;
    Ids bound = {0};
    for (uint32_t i = 1; lowering->by_value && i < call->operands.size; i++) {
        if (is_value(call->operands.at[i]))
            continue;
        PUSH(machine->arena, bound, arguments[i - 1]);
        arguments[i - 1] = expr_variable(machine, scope + bound.size - 1);
    }
    uint32_t result = lowering->call(lowering->owner, call, arguments);
    for (uint32_t i = bound.size; i-- > 0;)
        result = expr_let(machine, scope + i, bound.at[i], result);
    return result;
}

static Symbol written_symbol(const Lowering *lowering, const Term *term) {
    Context *context = lowering->machine->context;
    if (term->kind == TERM_SYMBOL || lowering->matched == NONE)
        return term->kind == TERM_SYMBOL ? term->index : NONE;
    return symbol_named(context, symbol_name(context, lowering->matched), term->operands.size);
}

static uint32_t lower_node(const Lowering *lowering, const Term *term, uint32_t *children) {
    Machine *machine = lowering->machine;
    Symbol symbol = written_symbol(lowering, term);
    for (uint32_t i = 0; i < term->repeat; i++)
        children[0] = symbol == NONE ? expr_copy(machine, (Span){children, term->operands.size})
                                     : expr_node(machine, symbol, children);
    return children[0];
}

uint32_t lower_term(const Lowering *lowering, const Term *term, uint32_t scope, uint32_t width) {
    Machine *machine = lowering->machine;
    if (term->kind == TERM_VARIABLE)
        return expr_variable(machine, term->index);
    if (term->kind == TERM_LET) {
        uint32_t count = term->operands.size - 2;
        uint32_t bound = lower_term(lowering, term->operands.at[0], scope, count);
        return expr_let(machine, scope, bound,
                        lower_term(lowering, term->operands.at[1], scope + count, width));
    }
    uint32_t first = term->kind == TERM_CALL, count = term->operands.size - first;
    uint32_t *operands = ALLOC(machine->arena, uint32_t, max_u32(count, 1));
    for (uint32_t i = 0; i < count; i++)
        operands[i] =
            lower_term(lowering, term->operands.at[first + i], scope, term->kind == TERM_CHOICE ? width : 1);
    switch (term->kind) {
    case TERM_CALL:
        return lower_call(lowering, term, scope, operands);
    case TERM_CHOICE:
        return expr_choice(machine, width, (Span){operands, count});
    case TERM_TUPLE:
        return expr_tuple(machine, (Span){operands, count});
    default:
        return lower_node(lowering, term, operands);
    }
}

bool term_changes_rank(const Term *term, uint32_t rank) {
    bool changes = term->kind == TERM_STAR && term->operands.size != rank;
    for (uint32_t i = 0; i < term->operands.size && !changes; i++)
        changes = term_changes_rank(term->operands.at[i], rank);
    return changes;
}
