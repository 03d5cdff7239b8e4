#include "core/models/bottom_up.h"

#include "core/models/rewrite.h"
#include "core/models/simplify.h"

BottomUp *bottom_up_new(Arena *arena) {
    BottomUp *machine = ALLOC(arena, BottomUp, 1);
    *machine = (BottomUp){.arena = arena, .terms = machine_new(arena)};
    return machine;
}

void bottom_up_add_rule(BottomUp *machine, BottomUpRule rule) {
    Span children = {rule.children, symbol_rank(machine->terms->context, rule.symbol)};
    Span outputs = {rule.outputs, machine->terms->states.at[rule.target].width};
    rule.children = arena_span(machine->arena, children).at;
    rule.outputs = arena_span(machine->arena, outputs).at;
    PUSH(machine->arena, machine->rules, rule);
    context_spend(machine->terms->context, 1);
}

/* The translation of one rule. A child whose one tree is used once is called in place; any other is bound by
 * a let, so that its copies agree and it must have a run even where its trees are dropped. */
typedef struct {
    Arena *arena;
    Machine *draft;
    Rewriter rewriter;
    uint32_t *uses; /* by expression of the source: 0, 1, or 2 for more */
    Ids variable_uses, values;
} Translation;

static void count_uses(Translation *translation, Span outputs) {
    const Machine *terms = translation->rewriter.source;
    for (uint32_t output = 0; output < outputs.size; output++) {
        Span parts = rewriter_parts(&translation->rewriter, outputs.at[output]);
        translation->uses[outputs.at[output]] = 1;
        for (uint32_t i = parts.size; i-- > 0;) {
            const Expr *expr = machine_expr(terms, parts.at[i]);
            uint32_t uses = min_u32(translation->uses[parts.at[i]], 2);
            translation->uses[parts.at[i]] = 0;
            for (uint32_t j = 0; j < expr->operands.size; j++)
                translation->uses[expr->operands.at[j]] += uses;
            if (expr->kind == EXPR_VARIABLE)
                translation->variable_uses.at[expr->index] += uses;
        }
    }
}

static uint32_t output_step(void *owner, const Expr *expr, Span operands) {
    Translation *translation = owner;
    if (expr->kind == EXPR_VARIABLE)
        return translation->values.at[expr->index];
    return expr_like(translation->draft, expr, operands);
}

static uint32_t rule_body(Translation *translation, const BottomUpRule *rule) {
    Machine *draft = translation->draft;
    Arena *arena = translation->arena;
    uint32_t rank = symbol_rank(draft->context, rule->symbol), held = 0, scope = 0;
    Span outputs = {rule->outputs, draft->states.at[rule->target].width};
    for (uint32_t child = 0; child < rank; child++)
        held += draft->states.at[rule->children[child]].width;
    translation->variable_uses.size = translation->values.size = 0;
    ids_fill(arena, &translation->variable_uses, held, 0);
    count_uses(translation, outputs);

    Ids bound = {0}, results = {0};
    for (uint32_t child = 0; child < rank; child++) {
        uint32_t call = expr_call(draft, rule->children[child], child, NULL);
        uint32_t width = machine_expr(draft, call)->width;
        if (width == 1 && translation->variable_uses.at[translation->values.size] == 1) {
            PUSH(arena, translation->values, call);
            continue;
        }
        PUSH(arena, bound, call);
        for (uint32_t i = 0; i < width; i++)
            PUSH(arena, translation->values, expr_variable(draft, scope++));
    }
    for (uint32_t i = 0; i < outputs.size; i++)
        PUSH(arena, results, rewrite(&translation->rewriter, outputs.at[i], output_step, translation));
    uint32_t body = expr_tuple(draft, ids_span(results));
    while (bound.size) {
        scope -= machine_expr(draft, LAST(bound))->width;
        body = expr_let(draft, scope, POP(bound), body);
    }
    return body;
}

Machine *bottom_up_translate(Arena *arena, const BottomUp *machine, Span alphabet) {
    Arena *scratch = arena_new(arena);
    Machine *draft = machine_new(scratch);
    Translation translation = {.arena = scratch,
                               .draft = draft,
                               .rewriter = rewriter_new(scratch, machine->terms),
                               .uses = ALLOC(scratch, uint32_t, machine->terms->expressions.size)};
    for (uint32_t i = 0; i < machine->terms->states.size; i++)
        machine_add_state(draft, machine->terms->states.at[i].name, 0, machine->terms->states.at[i].width);
    draft->start = machine_add_state(draft, "start", 0, 1);
    for (uint32_t i = 0; i < machine->rules.size; i++) {
        const BottomUpRule *rule = &machine->rules.at[i];
        Rule guess = {.state = rule->target, .key = rule->symbol, .body = rule_body(&translation, rule)};
        machine_add_rule(draft, guess);
        guess.state = draft->start;
        for (uint32_t j = 0; j < machine->finals.size; j++)
            if (machine->finals.at[j] == rule->target)
                machine_add_rule(draft, guess);
    }
    Machine *kernel = machine_complete(arena, draft, alphabet);
    arena_free(scratch);
    return kernel;
}
