#include "prover/search/bundle.h"

#include "prover/search/guard.h"

static Context *context_of(const Bundles *bundles) {
    return bundles->demands->machine->context;
}

uint32_t bundle_take(Bundles *bundles, uint32_t base) {
    uint32_t bundle = intern(&bundles->rows, ids_from(bundles->stack, base));
    context_spend(context_of(bundles), 1 + (bundles->stack.size - base) / 8);
    bundles->stack.size = base;
    return bundle;
}

uint32_t bundle_element(const Bundles *bundles, uint32_t bundle, uint32_t need) {
    Span pairs = intern_row(&bundles->rows, bundle);
    uint32_t low = 0, high = pairs.size / 2;
    while (low < high) {
        size_t middle = low + (high - low) / 2;
        if (pairs.at[2 * middle] == need)
            return pairs.at[2 * middle + 1];
        if (pairs.at[2 * middle] < need)
            low = (uint32_t)middle + 1;
        else
            high = (uint32_t)middle;
    }
    return NONE;
}

/* The demands have seen to it that the bundle has the need. */
static uint32_t wanted_element(const Bundles *bundles, uint32_t bundle, uint32_t need) {
    uint32_t element = bundle_element(bundles, bundle, need);
    if (element == NONE)
        raise_error(context_of(bundles), ERROR_INTERNAL, "a tree lacks a view that is wanted of it");
    return element;
}

/* Pushes a bundle's pairs, moved up by so many positions. */
static void push_moved(Bundles *bundles, uint32_t bundle, uint32_t positions) {
    Span pairs = intern_row(&bundles->rows, bundle);
    for (uint32_t i = 0; i < pairs.size; i += 2)
        ids_append(bundles->arena, &bundles->stack,
                   SPAN(pairs.at[i] + need_of(positions, 0), pairs.at[i + 1]));
}

typedef struct {
    uint32_t want, variables;
} Scope;

static uint32_t evaluate(Site *site, uint32_t expression, Scope scope);

static uint32_t evaluate_variable(Bundles *bundles, uint32_t variable, Scope scope) {
    if (bundle_element(bundles, scope.variables, need_of(variable, BLIND_VIEW)) == NONE)
        return NO_BUNDLE;
    Span views = intern_row(&bundles->demands->wants, scope.want);
    uint32_t base = bundles->stack.size;
    for (uint32_t i = 0; i < views.size; i++)
        ids_append(
            bundles->arena, &bundles->stack,
            SPAN(views.at[i], wanted_element(bundles, scope.variables, need_of(variable, views.at[i]))));
    return bundle_take(bundles, base);
}

static uint32_t evaluate_node(Site *site, const Expr *expr, Scope scope) {
    Bundles *bundles = site->bundles;
    Symbol symbol = expr->kind == EXPR_COPY ? site->symbol : expr->index;
    uint32_t base = bundles->stack.size, rank = expr->operands.size;
    for (uint32_t i = 0; i < rank; i++) {
        uint32_t want = demand_child(bundles->demands, scope.want, symbol, i);
        uint32_t child = evaluate(site, expr->operands.at[i], (Scope){want, scope.variables});
        if (child >= NO_BUNDLE)
            return child;
        PUSH(bundles->arena, bundles->stack, child);
    }
    Span views = intern_row(&bundles->demands->wants, scope.want);
    for (uint32_t i = 0; i < views.size; i++) {
        uint32_t first = bundles->stack.size;
        for (uint32_t j = 0; j < rank; j++) {
            uint32_t view = demand_child_view(bundles->demands->next, views.at[i], symbol, j);
            uint32_t child = wanted_element(bundles, bundles->stack.at[base + j], view);
            PUSH(bundles->arena, bundles->stack, child);
        }
        uint32_t element = site->post(site, views.at[i], symbol, ids_from(bundles->stack, first));
        bundles->stack.size = first;
        ids_append(bundles->arena, &bundles->stack, SPAN(views.at[i], element));
    }
    return bundle_take(bundles, base + rank);
}

/* The components of a tuple, or the arguments of a call, which may fail. */
static uint32_t evaluate_operands(Site *site, const Expr *expr, Scope scope) {
    Bundles *bundles = site->bundles;
    uint32_t base = bundles->stack.size;
    for (uint32_t i = 0; i < expr->operands.size; i++) {
        uint32_t want = demand_position(bundles->demands, scope.want, i);
        uint32_t operand = evaluate(site, expr->operands.at[i], (Scope){want, scope.variables});
        if (operand == BLOCKED || (operand == NO_BUNDLE && expr->kind == EXPR_TUPLE))
            return operand;
        if (operand != NO_BUNDLE)
            push_moved(bundles, operand, i);
    }
    return bundle_take(bundles, base);
}

static uint32_t evaluate_call(Site *site, const Expr *expr, Scope scope) {
    uint32_t want = demand_parameters(site->bundles->demands, scope.want, expr->index);
    uint32_t arguments = evaluate_operands(site, expr, (Scope){want, scope.variables});
    return arguments == BLOCKED ? BLOCKED : site->call(site, expr, scope.want, arguments);
}

static uint32_t evaluate_let(Site *site, uint32_t expression, Scope scope) {
    Bundles *bundles = site->bundles;
    const Expr *let = machine_expr(bundles->demands->machine, expression);
    uint32_t want = demand_bound(bundles->demands, scope.want, site->symbol, expression);
    uint32_t bound = evaluate(site, let->operands.at[0], (Scope){want, scope.variables});
    if (bound >= NO_BUNDLE)
        return bound;
    Span outer = intern_row(&bundles->rows, scope.variables);
    while (outer.size && need_position(outer.at[outer.size - 2]) >= let->index)
        outer.size -= 2;
    uint32_t base = bundles->stack.size;
    ids_append(bundles->arena, &bundles->stack, outer);
    push_moved(bundles, bound, let->index);
    return evaluate(site, let->operands.at[1], (Scope){scope.want, bundle_take(bundles, base)});
}

static uint32_t either(Site *site, uint32_t first, uint32_t second) {
    if (first == NO_BUNDLE || second == BLOCKED)
        return second;
    site->ambiguous |= second != NO_BUNDLE && second != first;
    return first;
}

static uint32_t evaluate_operator(Site *site, uint32_t expression, Scope scope) {
    const Expr *expr = machine_expr(site->bundles->demands->machine, expression);
    uint32_t result = NO_BUNDLE;
    switch (expr->kind) {
    case EXPR_NODE:
    case EXPR_COPY:
        return evaluate_node(site, expr, scope);
    case EXPR_VARIABLE:
        return evaluate_variable(site->bundles, expr->index, scope);
    case EXPR_CALL:
        return evaluate_call(site, expr, scope);
    case EXPR_LET:
        return evaluate_let(site, expression, scope);
    case EXPR_TUPLE:
        return evaluate_operands(site, expr, scope);
    case EXPR_CHOICE:
        for (uint32_t i = 0; i < expr->operands.size && result != BLOCKED; i++)
            result = either(site, result, evaluate(site, expr->operands.at[i], scope));
    }
    return result;
}

/* Takes off the stack whatever the operator leaves there. */
static uint32_t evaluate(Site *site, uint32_t expression, Scope scope) {
    Bundles *bundles = site->bundles;
    uint32_t base = bundles->stack.size;
    context_spend(context_of(bundles), 1);
    ++*bundles->depth;
    uint32_t result = evaluate_operator(site, expression, scope);
    --*bundles->depth;
    bundles->stack.size = base;
    return result;
}

static bool guard_holds(Site *site, Guard guard) {
    if (guard.kind == GUARD_NONE)
        return true;
    Answer answer = guard_answer(context_of(site->bundles), guard.kind, site->children.at[guard.left],
                                 site->children.at[guard.right]);
    site->ambiguous |= answer == ANSWER_UNDECIDED;
    return answer == ANSWER_YES;
}

uint32_t bundle_of_rules(Site *site, uint32_t state, uint32_t want, uint32_t arguments) {
    uint32_t result = NO_BUNDLE;
    const Rule *rule = NULL;
    FOR_RULES (rule, site->bundles->demands->machine, state, site->symbol)
        if (result != BLOCKED && guard_holds(site, rule->guard))
            result = either(site, result, evaluate(site, rule->body, (Scope){want, arguments}));
    return result;
}
