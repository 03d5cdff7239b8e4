#include "core/algebra/uses.h"

enum { MANY = 2 };

Uses uses_new(Arena *arena, const Machine *machine) {
    return (Uses){machine, .of_variable.arena = arena, .of_child.arena = arena};
}

static Count count_uses(Uses *uses, uint32_t expression, bool of_child, uint32_t sought) {
    const Expr *expr = machine_expr(uses->machine, expression);
    if (of_child ? !expr->has_calls : sought >= expr->scope)
        return (Count){0, 0};
    Map *known = of_child ? &uses->of_child : &uses->of_variable;
    uint32_t packed = map_get(known, expression, sought);
    if (packed != NONE)
        return (Count){packed / (MANY + 1), packed % (MANY + 1)};
    context_spend(uses->machine->context, 1);

    bool here = of_child ? expr->kind == EXPR_CALL && (expr->child == sought || expr->child == STAY)
                         : expr->kind == EXPR_VARIABLE && expr->index == sought;
    bool hidden_in_body = !of_child && expr->kind == EXPR_LET && sought >= expr->index;
    Count total = expr->kind == EXPR_CHOICE ? (Count){MANY, 0} : (Count){here, here};
    for (uint32_t i = 0; i < (hidden_in_body ? 1 : expr->operands.size); i++) {
        Count part = count_uses(uses, expr->operands.at[i], of_child, sought);
        if (expr->kind == EXPR_CHOICE)
            total = (Count){min_u32(total.least, part.least), max_u32(total.most, part.most)};
        else
            total = (Count){min_u32(total.least + part.least, MANY), min_u32(total.most + part.most, MANY)};
    }
    map_put(known, expression, sought, total.least * (MANY + 1) + total.most);
    return total;
}

Count uses_of_variable(Uses *uses, uint32_t expression, uint32_t variable) {
    return count_uses(uses, expression, false, variable);
}

Count uses_of_child(Uses *uses, uint32_t expression, uint32_t child) {
    return count_uses(uses, expression, true, child);
}

bool let_looks_ahead(Uses *uses, const Expr *let) {
    uint32_t width = machine_expr(uses->machine, let->operands.at[0])->width;
    return !width || (width == 1 && !uses_of_variable(uses, let->operands.at[1], let->index).most);
}

bool let_is_single_use(Uses *uses, const Expr *let) {
    Count count = uses_of_variable(uses, let->operands.at[1], let->index);
    return machine_expr(uses->machine, let->operands.at[0])->width == 1 && count.least == 1 &&
           count.most == 1;
}
