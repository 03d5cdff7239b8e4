#include "core/algebra/portable.h"

#include "core/algebra/draft.h"
#include "core/algebra/spelt.h"
#include "core/models/rewrite.h"
#include "core/models/wildcards.h"

typedef struct {
    Machine *copy;
    Symbol matched;
    bool names_fresh;
} Copying;

static uint32_t copy_step(void *owner, const Expr *expr, Span operands) {
    Copying *copying = owner;
    if (expr->kind == EXPR_NODE && expr->index == copying->matched)
        return expr_copy(copying->copy, operands);
    copying->names_fresh |= expr->kind == EXPR_NODE && symbol_is_fresh(copying->copy->context, expr->index);
    return expr_like(copying->copy, expr, operands);
}

const Machine *machine_portable(Arena *arena, const Machine *machine, Span alphabet) {
    Draft draft = draft_new(arena);
    Copying copying = {.copy = draft.machine};
    Rewriter rewriter = rewriter_new(arena, machine);
    draft_same_states(&draft, machine);
    copying.copy->start = machine->start;
    for (uint32_t i = 0; i < machine->rules.size; i++) {
        Rule rule = machine->rules.at[i];
        copying.matched = rule_symbol(&rule);
        rule.body = rewrite(&rewriter, rule.body, copy_step, &copying);
        machine_add_rule(copying.copy, rule);
    }
    if (copying.names_fresh)
        return NULL;
    if (!sets_meet(alphabet, ids_span(machine->context->fresh_symbols)))
        return machine;
    machine_finish(copying.copy);
    machine_gather_wildcards(copying.copy, alphabet);
    return copying.copy;
}
