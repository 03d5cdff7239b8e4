#include "core/algebra/draft.h"

#include "core/algebra/spelt.h"
#include "core/models/rewrite.h"
#include "core/outline.h"

enum { MAX_RECURSION = 4000 };

Draft draft_new(Arena *arena) {
    return (Draft){.arena = arena, .machine = machine_new(arena), .keys.arena = arena};
}

uint32_t draft_state(Draft *draft, Span key, State shape, const char *suffix) {
    uint32_t state = intern(&draft->keys, key);
    if (!draft_has_state(draft, state)) {
        const char *name = suffix ? arena_printf(draft->arena, "%s.%s", shape.name, suffix) : shape.name;
        machine_add_state(draft->machine, name, shape.parameters, shape.width);
    }
    return state;
}

void draft_same_states(Draft *draft, const Machine *source) {
    for (const State *state = source->states.at; state < source->states.at + source->states.size; state++)
        machine_add_state(draft->machine, state->name, state->parameters, state->width);
}

Span draft_alternatives(Draft *draft, uint32_t expression) {
    const Expr *expr = machine_expr(draft->machine, expression);
    return expr->kind == EXPR_CHOICE ? expr->operands : arena_span(draft->arena, SPAN(expression));
}

void draft_rule(Draft *draft, uint32_t state, Rule like, uint32_t body) {
    Span alternatives = draft_alternatives(draft, body);
    for (uint32_t i = 0; i < alternatives.size; i++)
        machine_add_rule(draft->machine, (Rule){state, like.match, like.key, like.guard, alternatives.at[i]});
}

uint32_t draft_choice(Draft *draft, uint32_t width, Span alternatives) {
    if (alternatives.size <= 1)
        return expr_choice(draft->machine, width, alternatives);
    Ids flat = {0};
    for (uint32_t i = 0; i < alternatives.size; i++)
        ids_append(draft->arena, &flat, draft_alternatives(draft, alternatives.at[i]));
    ids_make_set(&flat);
    return expr_choice(draft->machine, width, ids_span(flat));
}

uint32_t draft_like(Draft *draft, const Expr *model, Span operands) {
    if (model->kind == EXPR_CHOICE)
        return draft_choice(draft, model->width, operands);
    for (uint32_t i = 0; model->kind != EXPR_CALL && i < operands.size; i++)
        if (expr_is_fail(draft->machine, operands.at[i]))
            return expr_fail(draft->machine, model->width);
    return expr_like(draft->machine, model, operands);
}

uint32_t draft_after(Draft *draft, uint32_t scope, uint32_t check, uint32_t body) {
    uint32_t nothing = expr_tuple(draft->machine, EMPTY_SPAN);
    if (check == nothing)
        return body;
    if (body == nothing && !machine_expr(draft->machine, check)->width)
        return check;
    Expr let = {.kind = EXPR_LET, .index = scope, .width = machine_expr(draft->machine, body)->width};
    return draft_like(draft, &let, SPAN(check, body));
}

Span draft_variables(Draft *draft, uint32_t first, uint32_t count) {
    uint32_t *variables = ALLOC(draft->arena, uint32_t, count);
    for (uint32_t i = 0; i < count; i++)
        variables[i] = expr_variable(draft->machine, first + i);
    return (Span){variables, count};
}

Span draft_calls(Draft *draft, uint32_t state, uint32_t rank) {
    uint32_t *calls = ALLOC(draft->arena, uint32_t, rank);
    for (uint32_t i = 0; i < rank; i++)
        calls[i] = expr_call(draft->machine, state, i, NULL);
    return (Span){calls, rank};
}

uint32_t draft_filler(Draft *draft, const Machine *source) {
    for (uint32_t i = 0; i < source->expressions.size; i++) {
        const Expr *expr = machine_expr(source, i);
        if (expr->kind == EXPR_NODE && !expr->operands.size && !symbol_is_fresh(source->context, expr->index))
            return expr_node(draft->machine, expr->index, NULL);
    }
    return expr_node(draft->machine, symbol_named(source->context, "nil", 0), NULL);
}

void draft_descend(Draft *draft) {
    Context *context = draft->machine->context;
    if (++draft->depth > MAX_RECURSION)
        raise_error(context, ERROR_LIMIT, "a rule would be nested more than %d deep while %s", MAX_RECURSION,
                    context->activity ? context->activity : "building a machine");
    context_spend(context, 1);
}

bool draft_is_too_deep(const Draft *draft) {
    for (uint32_t i = 0; i < draft->machine->rules.size; i++)
        if (machine_expr(draft->machine, draft->machine->rules.at[i].body)->depth > MAX_EXPRESSION_DEPTH)
            return true;
    return false;
}

Machine *draft_finish(Draft *draft) {
    if (draft_is_too_deep(draft))
        machine_outline(draft->machine);
    machine_finish(draft->machine);
    return draft->machine;
}

Machine *draft_tidy(Arena *arena, Draft *draft, Span alphabet) {
    return machine_tidy(arena, draft_finish(draft), alphabet);
}
