#include "format/xslt/repeats.h"

#include "core/map.h"
#include "format/xml/encoding.h"

/* The states that may be called on a list that begins with an attribute. */
typedef struct {
    Arena *arena;
    const Machine *model;
    Ids states;
    Map known, searched;
} Readers;

static void add_reader(Readers *readers, uint32_t state) {
    if (map_add(&readers->known, state, 0))
        PUSH(readers->arena, readers->states, state);
}

static void add_callees(Readers *readers, uint32_t expression) {
    const Expr *expr = machine_expr(readers->model, expression);
    if (!expr->has_calls || !map_add(&readers->searched, expression, 0))
        return;
    if (expr->kind == EXPR_CALL)
        add_reader(readers, expr->index);
    for (uint32_t i = 0; i < expr->operands.size; i++)
        add_callees(readers, expr->operands.at[i]);
}

static bool goes_on_alike(const Machine *model, const Expr *expr, uint32_t state) {
    return expr->kind == EXPR_CALL && expr->index == state && expr->child == 1 &&
           (!expr->operands.size || machine_expr(model, expr->operands.at[0])->kind == EXPR_VARIABLE);
}

static bool copies_string(const Machine *model, const Expr *expr) {
    if (expr->kind != EXPR_CALL || expr->child != 0 ||
        model->first_rule[expr->index + 1] != model->first_rule[expr->index] + 1)
        return false;
    const Rule *rule = &model->rules.at[model->first_rule[expr->index]];
    return rule->match == MATCH_OTHER && rule->key == 0 && machine_expr(model, rule->body)->kind == EXPR_COPY;
}

/* The rule ends the walk without reading on, passes over the attribute, or copies it. */
static bool is_harmless(const Machine *model, const Rule *rule) {
    const Expr *body = machine_expr(model, rule->body);
    if (body->kind == EXPR_COPY)
        return copies_string(model, machine_expr(model, body->operands.at[0])) &&
               goes_on_alike(model, machine_expr(model, body->operands.at[1]), rule->state);
    return !body->has_calls || goes_on_alike(model, body, rule->state);
}

Span harmless_repeats(Arena *arena, const Machine *model, Span alphabet) {
    Arena *scratch = arena_new(arena);
    Readers readers = {scratch, model, .known.arena = scratch, .searched.arena = scratch};
    for (const Expr *expr = model->expressions.at; expr < model->expressions.at + model->expressions.size;
         expr++)
        if (expr->kind == EXPR_CALL && expr->child == 0)
            add_reader(&readers, expr->index);
    bool *matters = ALLOC(scratch, bool, alphabet.size);
    for (uint32_t next = 0; next < readers.states.size; next++) {
        context_spend(model->context, alphabet.size);
        for (uint32_t i = 0; i < alphabet.size; i++) {
            const Rule *rule = NULL;
            if (node_kind(model->context, alphabet.at[i]) != NODE_ATTRIBUTE)
                continue;
            FOR_RULES (rule, model, readers.states.at[next], alphabet.at[i]) {
                matters[i] |= !is_harmless(model, rule);
                add_callees(&readers, rule->body);
            }
        }
    }
    Ids harmless = {0};
    for (uint32_t i = 0; i < alphabet.size; i++)
        if (!matters[i] && node_kind(model->context, alphabet.at[i]) == NODE_ATTRIBUTE)
            PUSH(arena, harmless, alphabet.at[i]);
    arena_free(scratch);
    return ids_span(harmless);
}
