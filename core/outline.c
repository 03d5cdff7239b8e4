#include "core/outline.h"

#include "core/map.h"

enum {
    CUT_DEPTH =
        MAX_EXPRESSION_DEPTH / 2, /* an operand as deep as this moves out of a rule that is too deep */
    MAX_NESTED_LETS = 4,
};

typedef struct {
    Machine *machine;
    Arena *scratch;
    Ids lets;   /* by expression: the most lets that bind trees and lie each in the body of the last */
    Map result; /* by expression and rank: what it becomes */
    Map moved;  /* by expression and rank: the call that stands for it */
    Rule rule;  /* the one in hand */
    uint32_t rank;
} Outliner;

static uint32_t with_operands(Machine *machine, Expr expr, const uint32_t *operands) {
    switch (expr.kind) {
    case EXPR_NODE:
        return expr_node(machine, expr.index, operands);
    case EXPR_COPY:
        return expr_copy(machine, (Span){operands, expr.operands.size});
    case EXPR_VARIABLE:
        return expr_variable(machine, expr.index);
    case EXPR_CALL:
        return expr_call(machine, expr.index, expr.child, operands);
    case EXPR_LET:
        return expr_let(machine, expr.index, operands[0], operands[1]);
    case EXPR_TUPLE:
        return expr_tuple(machine, (Span){operands, expr.operands.size});
    default:
        return expr_choice(machine, expr.width, (Span){operands, expr.operands.size});
    }
}

static bool binds_trees_in(const Machine *machine, const Expr *expr, uint32_t position) {
    return expr->kind == EXPR_LET && position == 1 && machine_expr(machine, expr->operands.at[0])->width;
}

static uint32_t nested_lets(Outliner *outliner, uint32_t expression) {
    while (outliner->lets.size <= expression) {
        const Expr *expr = machine_expr(outliner->machine, outliner->lets.size);
        PUSH(outliner->scratch, outliner->lets, 0);
        for (uint32_t i = 0; i < expr->operands.size; i++) {
            uint32_t lets =
                outliner->lets.at[expr->operands.at[i]] + binds_trees_in(outliner->machine, expr, i);
            LAST(outliner->lets) = max_u32(LAST(outliner->lets), lets);
        }
    }
    return outliner->lets.at[expression];
}

/* Numbers the free variables of an expression 0, 1, 2... At each point in it, the variables below `outer` are
 * those of the surroundings, and its own lets have bound the rest. */
typedef struct {
    Machine *machine;
    Map seen, renamed; /* by expression and `outer` */
    Ids free;
} Renaming;

static uint32_t outer_in(const Expr *expr, uint32_t position, uint32_t outer) {
    return expr->kind == EXPR_LET && position == 1 ? min_u32(outer, expr->index) : outer;
}

static void find_free(Renaming *renaming, uint32_t expression, uint32_t outer) {
    const Expr *expr = machine_expr(renaming->machine, expression);
    if (!expr->scope || !map_add(&renaming->seen, expression, outer))
        return;
    if (expr->kind == EXPR_VARIABLE && expr->index < outer)
        PUSH(renaming->seen.arena, renaming->free, expr->index);
    for (uint32_t i = 0; i < expr->operands.size; i++)
        find_free(renaming, expr->operands.at[i], outer_in(expr, i, outer));
}

static uint32_t rename_free(Renaming *renaming, uint32_t expression, uint32_t outer) {
    Expr expr = *machine_expr(renaming->machine, expression);
    uint32_t result = expr.scope ? map_get(&renaming->renamed, expression, outer) : expression;
    if (result != NONE)
        return result;
    uint32_t *operands = ALLOC(renaming->renamed.arena, uint32_t, expr.operands.size);
    for (uint32_t i = 0; i < expr.operands.size; i++)
        operands[i] = rename_free(renaming, expr.operands.at[i], outer_in(&expr, i, outer));
    if (expr.kind == EXPR_VARIABLE || expr.kind == EXPR_LET) {
        uint32_t below = min_u32(expr.index, outer);
        expr.index = span_lower_bound(ids_span(renaming->free), below) + (expr.index - below);
    }
    result = with_operands(renaming->machine, expr, operands);
    map_put(&renaming->renamed, expression, outer, result);
    return result;
}

/* The stay call of a new state whose one rule is the expression. */
static uint32_t move_out(Outliner *outliner, uint32_t expression) {
    Machine *machine = outliner->machine;
    uint32_t call = map_get(&outliner->moved, expression, outliner->rank);
    if (call != NONE)
        return call;
    Arena *scratch = arena_new(outliner->scratch);
    Expr expr = *machine_expr(machine, expression);
    Renaming renaming = {.machine = machine, .seen.arena = scratch, .renamed.arena = scratch};
    find_free(&renaming, expression, expr.scope);
    ids_make_set(&renaming.free);
    const char *name = arena_printf(scratch, "%s_part", machine->states.at[outliner->rule.state].name);
    bool reads_node = expr.rank || expr.copy_rank != NONE;
    Rule rule = {.state = machine_add_state(machine, name, renaming.free.size, expr.width),
                 .match = reads_node ? MATCH_OTHER : MATCH_ANY,
                 .key = reads_node ? outliner->rank : 0,
                 .body = rename_free(&renaming, expression, expr.scope)};
    machine_add_rule(machine, rule);
    for (uint32_t i = 0; i < renaming.free.size; i++)
        renaming.free.at[i] = expr_variable(machine, renaming.free.at[i]);
    call = expr_call(machine, rule.state, STAY, renaming.free.at);
    map_put(&outliner->moved, expression, outliner->rank, call);
    arena_free(scratch);
    return call;
}

/* NONE where the expression is still to be cut. */
static uint32_t result_of(Outliner *outliner, uint32_t expression) {
    if (machine_expr(outliner->machine, expression)->depth <= CUT_DEPTH &&
        nested_lets(outliner, expression) <= MAX_NESTED_LETS)
        return expression;
    return map_get(&outliner->result, expression, outliner->rank);
}

/* Its operands have their results. */
static void cut_operands(Outliner *outliner, uint32_t expression) {
    Machine *machine = outliner->machine;
    Expr expr = *machine_expr(machine, expression);
    uint32_t *operands = ALLOC(outliner->scratch, uint32_t, expr.operands.size);
    for (uint32_t i = 0; i < expr.operands.size; i++) {
        operands[i] = result_of(outliner, expr.operands.at[i]);
        if (machine_expr(machine, operands[i])->depth >= CUT_DEPTH ||
            nested_lets(outliner, operands[i]) + binds_trees_in(machine, &expr, i) > MAX_NESTED_LETS)
            operands[i] = move_out(outliner, operands[i]);
    }
    map_put(&outliner->result, expression, outliner->rank, with_operands(machine, expr, operands));
}

static uint32_t cut(Outliner *outliner, uint32_t body) {
    Ids stack = {0};
    PUSH(outliner->scratch, stack, body);
    while (stack.size) {
        uint32_t expression = LAST(stack), height = stack.size;
        if (result_of(outliner, expression) != NONE) {
            stack.size--;
            continue;
        }
        Span operands = machine_expr(outliner->machine, expression)->operands;
        for (uint32_t i = 0; i < operands.size; i++)
            if (result_of(outliner, operands.at[i]) == NONE)
                PUSH(outliner->scratch, stack, operands.at[i]);
        if (stack.size == height)
            cut_operands(outliner, expression);
    }
    return result_of(outliner, body);
}

void machine_outline(Machine *machine) {
    Arena *scratch = arena_new(machine->arena);
    Outliner outliner = {
        .machine = machine, .scratch = scratch, .result.arena = scratch, .moved.arena = scratch};
    for (uint32_t i = 0, count = machine->rules.size; i < count; i++) {
        Rule rule = outliner.rule = machine->rules.at[i];
        if (machine_expr(machine, rule.body)->depth <= MAX_EXPRESSION_DEPTH &&
            nested_lets(&outliner, rule.body) <= MAX_NESTED_LETS)
            continue;
        outliner.rank = rule.match == MATCH_SYMBOL ? symbol_rank(machine->context, rule.key) : rule.key;
        uint32_t body = cut(&outliner, rule.body);
        machine->rules.at[i].body = body;
    }
    arena_free(scratch);
}
