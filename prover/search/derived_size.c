/* The size of a plan's output, found without building it: each goal's is a linear form in those of its
 * arguments. */
#include "prover/search/derive.h"

typedef struct {
    const Machine *plan;
    Arena *arena;
    double **forms;  /* by goal: for each component, a factor for each parameter and then the constant */
    uint32_t length; /* of the forms being made */
    VEC(const double *) variables;
} Sizing;

static void add_form(const Sizing *sizing, double *sum, double factor, const double *form) {
    for (uint32_t i = 0; i < sizing->length && factor > 0; i++)
        sum[i] += form[i] > 0 ? factor * form[i] : 0;
}

static double *measure(Sizing *sizing, uint32_t expression);

static void measure_call(Sizing *sizing, const Expr *expr, double *forms) {
    size_t count = expr->operands.size;
    const double *callee = sizing->forms[expr->index];
    for (size_t part = 0; part < expr->width; part++)
        forms[(part + 1) * sizing->length - 1] = callee[part * (count + 1) + count];
    for (size_t i = 0; i < count; i++) {
        const double *argument = measure(sizing, expr->operands.at[i]);
        for (size_t part = 0; part < expr->width; part++)
            add_form(sizing, forms + part * sizing->length, callee[part * (count + 1) + i], argument);
    }
}

static double *measure(Sizing *sizing, uint32_t expression) {
    const Expr *expr = machine_expr(sizing->plan, expression);
    context_spend(sizing->plan->context, 1);
    if (expr->kind == EXPR_LET) {
        const double *bound = measure(sizing, expr->operands.at[0]);
        for (size_t i = 0; i < machine_expr(sizing->plan, expr->operands.at[0])->width; i++)
            PUSH(sizing->arena, sizing->variables, bound + i * sizing->length);
        double *body = measure(sizing, expr->operands.at[1]);
        sizing->variables.size = expr->index;
        return body;
    }
    double *forms = ALLOC(sizing->arena, double, (size_t)expr->width * sizing->length);
    if (expr->kind == EXPR_VARIABLE) {
        add_form(sizing, forms, 1, sizing->variables.at[expr->index]);
    } else if (expr->kind == EXPR_CALL) {
        measure_call(sizing, expr, forms);
    } else {
        for (size_t i = 0; i < expr->operands.size; i++)
            add_form(sizing, forms + (expr->kind == EXPR_TUPLE ? i * sizing->length : 0), 1,
                     measure(sizing, expr->operands.at[i]));
        if (expr->kind == EXPR_NODE)
            forms[sizing->length - 1]++;
    }
    return forms;
}

double derived_size(const Derivation *derivation, uint32_t goal) {
    Arena *scratch = arena_new(derivation->arena);
    Sizing sizing = {derivation->plan, scratch, .forms = ALLOC(scratch, double *, derivation->goals.size)};
    RESERVE(scratch, sizing.variables, 1);
    for (uint32_t i = 0; i < derivation->order.size; i++) {
        uint32_t next = derivation->order.at[i];
        sizing.length = derivation->plan->states.at[next].parameters + 1;
        sizing.variables.size = 0;
        for (uint32_t parameter = 0; parameter + 1 < sizing.length; parameter++) {
            double *unit = ALLOC(scratch, double, sizing.length);
            unit[parameter] = 1;
            PUSH(scratch, sizing.variables, unit);
        }
        sizing.forms[next] = measure(&sizing, derivation->goals.at[next].body);
    }
    double size = sizing.forms[goal][0];
    arena_free(scratch);
    return size;
}
