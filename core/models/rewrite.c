#include "core/models/rewrite.h"

Rewriter rewriter_new(Arena *arena, const Machine *source) {
    uint32_t count = source->expressions.size;
    return (Rewriter){.arena = arena,
                      .source = source,
                      .parts = ALLOC(arena, Span, count),
                      .seen_under = arena_nones(arena, count),
                      .image = arena_nones(arena, count)};
}

static Span collect_parts(Rewriter *rewriter, uint32_t expression) {
    Ids *found = &rewriter->scratch;
    found->size = 0;
    PUSH(rewriter->arena, *found, expression);
    for (uint32_t i = 0; i < found->size; i++) {
        Span operands = machine_expr(rewriter->source, found->at[i])->operands;
        for (uint32_t j = 0; j < operands.size; j++) {
            if (rewriter->seen_under[operands.at[j]] != expression)
                PUSH(rewriter->arena, *found, operands.at[j]);
            rewriter->seen_under[operands.at[j]] = expression;
        }
    }
    ids_make_set(found);
    return arena_span(rewriter->arena, ids_span(*found));
}

Span rewriter_parts(Rewriter *rewriter, uint32_t expression) {
    if (!rewriter->parts[expression].size)
        rewriter->parts[expression] = collect_parts(rewriter, expression);
    context_spend(rewriter->source->context, rewriter->parts[expression].size);
    return rewriter->parts[expression];
}

uint32_t rewrite(Rewriter *rewriter, uint32_t expression, RewriteStep step, void *owner) {
    Span parts = rewriter_parts(rewriter, expression);
    for (uint32_t i = 0; i < parts.size; i++) {
        const Expr *expr = machine_expr(rewriter->source, parts.at[i]);
        rewriter->scratch.size = 0;
        for (uint32_t j = 0; j < expr->operands.size; j++)
            PUSH(rewriter->arena, rewriter->scratch, rewriter->image[expr->operands.at[j]]);
        rewriter->image[parts.at[i]] = step(owner, expr, ids_span(rewriter->scratch));
    }
    return rewriter->image[expression];
}

uint32_t expr_like(Machine *machine, const Expr *model, Span operands) {
    switch (model->kind) {
    case EXPR_NODE:
        return expr_node(machine, model->index, operands.at);
    case EXPR_COPY:
        return expr_copy(machine, operands);
    case EXPR_VARIABLE:
        return expr_variable(machine, model->index);
    case EXPR_CALL:
        return expr_call(machine, model->index, model->child, operands.at);
    case EXPR_LET:
        return expr_let(machine, model->index, operands.at[0], operands.at[1]);
    case EXPR_TUPLE:
        return expr_tuple(machine, operands);
    case EXPR_CHOICE:
        break;
    }
    return expr_choice(machine, model->width, operands);
}
