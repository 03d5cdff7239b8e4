#include "core/algebra/flat.h"

#include "core/algebra/draft.h"

/* One way through a rule. The ways are counted like an odometer, whose wheels are the choices met. */
typedef struct {
    Arena *arena;
    const Machine *source;
    Machine *terms;
    Ids taken, offered; /* by choice met */
    uint32_t met;
    Ids calls;
    uint32_t scope;
    bool fails;
} Way;

static uint32_t next_choice(Way *way, uint32_t alternatives) {
    if (way->met == way->taken.size) {
        PUSH(way->arena, way->taken, 0);
        PUSH(way->arena, way->offered, alternatives);
    }
    return way->taken.at[way->met++];
}

static bool next_way(Way *way) {
    while (way->taken.size && ++LAST(way->taken) == LAST(way->offered))
        way->offered.size = --way->taken.size;
    return way->taken.size;
}

/* Appends the terms of an expression to `terms`, and the calls that they need to the way's. */
static void follow(Way *way, uint32_t expression, Span values, Ids *terms) {
    const Expr *expr = machine_expr(way->source, expression);
    Ids inner = {0};
    context_spend(way->source->context, 1);
    if (expr->kind == EXPR_VARIABLE) {
        PUSH(way->arena, *terms, values.at[expr->index]);
    } else if (expr->kind == EXPR_CHOICE && expr->operands.size) {
        follow(way, expr->operands.at[next_choice(way, expr->operands.size)], values, terms);
    } else if (expr->kind == EXPR_CHOICE) {
        way->fails = true;
    } else if (expr->kind == EXPR_LET) {
        ids_append(way->arena, &inner, (Span){values.at, expr->index});
        follow(way, expr->operands.at[0], values, &inner);
        if (!way->fails)
            follow(way, expr->operands.at[1], ids_span(inner), terms);
    } else {
        for (uint32_t i = 0; i < expr->operands.size && !way->fails; i++)
            follow(way, expr->operands.at[i], values, expr->kind == EXPR_TUPLE ? terms : &inner);
    }
    if (!way->fails && expr->kind == EXPR_NODE)
        PUSH(way->arena, *terms, expr_node(way->terms, expr->index, inner.at));
    if (!way->fails && expr->kind == EXPR_CALL) {
        PUSH(way->arena, way->calls, expr_call(way->terms, expr->index, expr->child, inner.at));
        for (uint32_t i = 0; i < expr->width; i++)
            PUSH(way->arena, *terms, expr_variable(way->terms, way->scope++));
    }
}

static void flatten_rule(Draft *draft, Flat *flat, const Machine *source, const Rule *rule) {
    Arena *arena = draft->arena;
    Way way = {.arena = arena, .source = source, .terms = flat->terms};
    Span parameters = draft_variables(draft, 0, source->states.at[rule->state].parameters);
    do {
        Ids results = {0};
        way.met = 0;
        way.calls = (Ids){0};
        way.scope = parameters.size;
        way.fails = false;
        follow(&way, rule->body, parameters, &results);
        if (!way.fails)
            PUSH(arena, flat->rules, (FlatRule){rule, ids_span(way.calls), ids_span(results)});
    } while (next_way(&way));
}

Flat flat_of(Arena *arena, const Profile *profile) {
    const Machine *source = profile->machine;
    Draft draft = draft_new(arena);
    draft_same_states(&draft, source);
    Flat flat = {.terms = draft.machine};
    for (uint32_t i = 0; i < source->rules.size; i++)
        flatten_rule(&draft, &flat, source, &source->rules.at[i]);
    return flat;
}
