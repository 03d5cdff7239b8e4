/* The expressions of machine.h. */
#include "core/machine.h"

static void require(const Machine *machine, bool condition, const char *fault) {
    if (!condition)
        raise_error(machine->context, ERROR_INTERNAL, "a translation made an expression with %s", fault);
}

static void absorb_operand(const Machine *machine, Expr *expr, uint32_t position) {
    const Expr *operand = machine_expr(machine, expr->operands.at[position]);
    if (expr->kind == EXPR_LET && position == 1) {
        uint32_t bound = machine_expr(machine, expr->operands.at[0])->width;
        require(machine, operand->scope <= expr->index + bound, "an unbound variable");
    } else {
        expr->scope = max_u32(expr->scope, operand->scope);
    }
    if (expr->kind != EXPR_LET)
        require(machine, operand->width == (expr->kind == EXPR_CHOICE ? expr->width : 1), "a wrong width");
    if (operand->copy_rank != NONE) {
        require(machine, expr->copy_rank == NONE || expr->copy_rank == operand->copy_rank,
                "two ranks to copy");
        expr->copy_rank = operand->copy_rank;
    }
    expr->depth = max_u32(expr->depth, operand->depth + 1);
    expr->rank = max_u32(expr->rank, operand->rank);
    expr->has_calls |= operand->has_calls;
}

/* `expr` has its kind, index, child, operands and width. */
static uint32_t add(Machine *machine, Expr expr) {
    uint32_t number = intern_pair(&machine->expression_keys,
                                  SPAN(expr.kind, expr.index, expr.child, expr.width), expr.operands);
    context_spend(machine->context, 1);
    if (number < machine->expressions.size)
        return number;
    expr.operands = intern_tail(&machine->expression_keys, number, 4);
    expr.scope = expr.kind == EXPR_VARIABLE ? expr.index + 1 : expr.kind == EXPR_LET ? expr.index : 0;
    expr.depth = 1;
    expr.has_calls = expr.kind == EXPR_CALL;
    expr.rank = expr.has_calls && expr.child != STAY ? expr.child + 1 : 0;
    expr.copy_rank = expr.kind == EXPR_COPY ? expr.operands.size : NONE;
    for (uint32_t i = 0; i < expr.operands.size; i++)
        absorb_operand(machine, &expr, i);
    PUSH(machine->arena, machine->expressions, expr);
    return number;
}

uint32_t expr_node(Machine *machine, Symbol symbol, const uint32_t *children) {
    Span operands = {children, symbol_rank(machine->context, symbol)};
    return add(machine, (Expr){.kind = EXPR_NODE, .index = symbol, .operands = operands, .width = 1});
}

uint32_t expr_copy(Machine *machine, Span children) {
    return add(machine, (Expr){.kind = EXPR_COPY, .operands = children, .width = 1});
}

uint32_t expr_variable(Machine *machine, uint32_t variable) {
    return add(machine, (Expr){.kind = EXPR_VARIABLE, .index = variable, .width = 1});
}

uint32_t expr_call(Machine *machine, uint32_t state, uint32_t child, const uint32_t *arguments) {
    State callee = machine->states.at[state];
    Span operands = {arguments, callee.parameters};
    return add(
        machine,
        (Expr){
            .kind = EXPR_CALL, .index = state, .child = child, .operands = operands, .width = callee.width});
}

uint32_t expr_let(Machine *machine, uint32_t first_variable, uint32_t bound, uint32_t body) {
    uint32_t width = machine_expr(machine, body)->width;
    return add(
        machine,
        (Expr){.kind = EXPR_LET, .index = first_variable, .operands = SPAN(bound, body), .width = width});
}

uint32_t expr_tuple(Machine *machine, Span components) {
    if (components.size == 1)
        return components.at[0];
    return add(machine, (Expr){.kind = EXPR_TUPLE, .operands = components, .width = components.size});
}

uint32_t expr_choice(Machine *machine, uint32_t width, Span alternatives) {
    if (alternatives.size == 1)
        return alternatives.at[0];
    return add(machine, (Expr){.kind = EXPR_CHOICE, .operands = alternatives, .width = width});
}
