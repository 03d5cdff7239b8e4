#include "prover/search/copies.h"

enum { UNBOUNDED = MAX_COPIES + 1 };

bool machine_is_by_name(const Machine *machine) {
    for (uint32_t i = 0; i < machine->expressions.size; i++) {
        const Expr *expr = machine_expr(machine, i);
        if (expr->width > 1 || (expr->kind == EXPR_LET && machine_expr(machine, expr->operands.at[0])->width))
            return false;
    }
    return true;
}

bool machine_passes_sets(Arena *arena, const Machine *machine) {
    Arena *scratch = arena_new(arena);
    bool *several = ALLOC(scratch, bool, machine->expressions.size), found = false;
    for (uint32_t i = 0; i < machine->expressions.size && !found; i++) {
        const Expr *expr = machine_expr(machine, i);
        for (uint32_t j = 0; j < expr->operands.size; j++)
            several[i] |= several[expr->operands.at[j]];
        found = expr->kind == EXPR_CALL && several[i];
        several[i] |= expr->kind == EXPR_CALL || (expr->kind == EXPR_CHOICE && expr->operands.size > 1);
    }
    arena_free(scratch);
    return found;
}

typedef struct {
    const Machine *machine;
    uint32_t *first; /* by state: its place in `bounds` */
    uint32_t *bounds;
} Bounds;

static uint32_t count_uses(const Bounds *bounds, uint32_t expression, uint32_t parameter) {
    const Expr *expr = machine_expr(bounds->machine, expression);
    context_spend(bounds->machine->context, 1);
    if (expr->kind == EXPR_VARIABLE)
        return expr->index == parameter;
    uint32_t total = 0;
    for (uint32_t i = 0; i < expr->operands.size && expr->scope > parameter; i++) {
        uint32_t uses = count_uses(bounds, expr->operands.at[i], parameter);
        if (expr->kind == EXPR_CALL)
            uses *= bounds->bounds[bounds->first[expr->index] + i];
        total = min_u32(UNBOUNDED, expr->kind == EXPR_CHOICE ? max_u32(total, uses) : total + uses);
    }
    return total;
}

static bool raise_bounds(const Bounds *bounds) {
    const Machine *machine = bounds->machine;
    bool raised = false;
    for (uint32_t i = 0; i < machine->rules.size; i++) {
        const Rule *rule = &machine->rules.at[i];
        for (uint32_t parameter = 0; parameter < machine->states.at[rule->state].parameters; parameter++) {
            uint32_t *bound = &bounds->bounds[bounds->first[rule->state] + parameter];
            uint32_t uses = count_uses(bounds, rule->body, parameter);
            raised |= uses > *bound;
            *bound = max_u32(*bound, uses);
        }
    }
    return raised;
}

Span machine_copy_bounds(Arena *arena, const Machine *machine) {
    Bounds bounds = {machine, ALLOC(arena, uint32_t, machine->states.size), NULL};
    Ids all = {0};
    for (uint32_t state = 0; state < machine->states.size; state++) {
        bounds.first[state] = all.size;
        ids_fill(arena, &all, all.size + machine->states.at[state].parameters, 1);
    }
    if (!all.size)
        return EMPTY_SPAN;
    bounds.bounds = all.at;
    while (raise_bounds(&bounds))
        continue;
    bool any = false;
    for (uint32_t i = 0; i < all.size; i++) {
        all.at[i] = all.at[i] == UNBOUNDED ? 0 : all.at[i];
        any |= all.at[i] != 0;
    }
    return any ? ids_span(all) : EMPTY_SPAN;
}
