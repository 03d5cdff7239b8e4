#include "core/algebra/substitute.h"

#include "core/algebra/spelt.h"

Substitution substitution_new(Draft *draft, const Machine *source, Special special, void *owner) {
    return (Substitution){draft, source, special, owner, .asked.arena = draft->arena};
}

Frame frame_of_parameters(Draft *draft, uint32_t count, uint32_t tag) {
    return (Frame){draft_variables(draft, 0, count), count, NONE, tag};
}

Frame frame_inside(Draft *draft, Frame frame, const Expr *let, Span values) {
    Ids joined = {0};
    ids_append(draft->arena, &joined, (Span){frame.values.at, let->index});
    ids_append(draft->arena, &joined, values);
    frame.values = ids_span(joined);
    return frame;
}

static uint32_t usual_let(Substitution *substitution, const Expr *let, Frame frame) {
    Draft *draft = substitution->draft;
    uint32_t width = machine_expr(substitution->source, let->operands.at[0])->width;
    Frame inner = frame_inside(draft, frame, let, draft_variables(draft, frame.scope, width));
    inner.scope += width;
    uint32_t bound = substitute(substitution, let->operands.at[0], frame);
    uint32_t body = substitute(substitution, let->operands.at[1], inner);
    return draft_like(draft, &(Expr){.kind = EXPR_LET, .index = frame.scope, .width = let->width},
                      SPAN(bound, body));
}

static uint32_t usual_copy(Substitution *substitution, const Expr *expr, Frame frame) {
    if (expr->kind == EXPR_VARIABLE)
        return frame.values.at[expr->index];
    if (expr->kind == EXPR_LET)
        return usual_let(substitution, expr, frame);
    Expr spelt = {.kind = EXPR_NODE, .index = frame.copied, .width = 1};
    return draft_like(substitution->draft, expr->kind == EXPR_COPY && frame.copied != NONE ? &spelt : expr,
                      substitute_each(substitution, expr->operands, frame));
}

uint32_t substitute(Substitution *substitution, uint32_t expression, Frame frame) {
    Draft *draft = substitution->draft;
    uint32_t question = intern_pair(&substitution->asked,
                                    SPAN(expression, frame.scope, frame.copied, frame.tag), frame.values);
    ids_fill(draft->arena, &substitution->answers, question + 1, NONE);
    if (substitution->answers.at[question] != NONE)
        return substitution->answers.at[question];
    draft_descend(draft);
    const Expr *expr = machine_expr(substitution->source, expression);
    uint32_t copy = substitution->special(substitution->owner, expr, frame);
    if (copy == NONE)
        copy = usual_copy(substitution, expr, frame);
    draft_ascend(draft);
    substitution->answers.at[question] = copy;
    return copy;
}

Span substitute_each(Substitution *substitution, Span expressions, Frame frame) {
    uint32_t *copies = ALLOC(substitution->draft->arena, uint32_t, expressions.size);
    for (uint32_t i = 0; i < expressions.size; i++)
        copies[i] = substitute(substitution, expressions.at[i], frame);
    return (Span){copies, expressions.size};
}

uint32_t substitute_rules(Substitution *substitution, uint32_t state, Symbol symbol, Frame frame) {
    Ids bodies = {0};
    Rules rules = spelt_rules(substitution->source, state, symbol);
    for (const Rule *rule = rules_next(&rules); rule; rule = rules_next(&rules))
        PUSH(substitution->draft->arena, bodies, substitute(substitution, rule->body, frame));
    return draft_choice(substitution->draft, substitution->source->states.at[state].width, ids_span(bodies));
}
