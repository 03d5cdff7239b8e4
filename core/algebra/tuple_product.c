#include "core/algebra/products.h"

#include "core/algebra/flat.h"
#include "core/algebra/substitute.h"
#include "core/models/rewrite.h"

/* A term of the first machine becomes a row: what each of the second's `readers` states makes of it. State q
 * of the first is state q + 1 of the product, after the axiom. */
typedef struct {
    Draft draft;
    Substitution substitution;
    Rewriter rewriter;
    uint32_t readers;
    Interner rows;
} Product;

/* The frame's values are the rows of the children. */
static uint32_t second_calls(void *owner, const Expr *expr, Frame frame) {
    const Product *product = owner;
    return expr->kind == EXPR_CALL ? frame.values.at[expr->child * product->readers + expr->index] : NONE;
}

static uint32_t row_step(void *owner, const Expr *expr, Span operands) {
    Product *product = owner;
    Draft *draft = &product->draft;
    if (expr->kind == EXPR_VARIABLE)
        return intern(&product->rows,
                      draft_variables(draft, expr->index * product->readers, product->readers));
    Ids children = {0}, row = {0};
    for (uint32_t i = 0; i < operands.size; i++)
        ids_append(draft->arena, &children, intern_row(&product->rows, operands.at[i]));
    Frame frame = {.values = ids_span(children), .copied = NONE};
    for (uint32_t reader = 0; reader < product->readers; reader++)
        PUSH(draft->arena, row, substitute_rules(&product->substitution, reader, expr->index, frame));
    return intern(&product->rows, ids_span(row));
}

static Span rows_of(Product *product, Span terms) {
    Ids rows = {0};
    for (uint32_t i = 0; i < terms.size; i++)
        ids_append(product->draft.arena, &rows,
                   intern_row(&product->rows, rewrite(&product->rewriter, terms.at[i], row_step, product)));
    return ids_span(rows);
}

static void add_rule(Product *product, const Flat *flat, FlatRule rule) {
    Machine *machine = product->draft.machine;
    uint32_t state = rule.source->state + 1, scope = machine->states.at[state].parameters;
    for (uint32_t i = 0; i < rule.calls.size; i++)
        scope += machine_expr(flat->terms, rule.calls.at[i])->width * product->readers;
    uint32_t body = expr_tuple(machine, rows_of(product, rule.results));
    for (uint32_t i = rule.calls.size; i-- > 0;) {
        const Expr *call = machine_expr(flat->terms, rule.calls.at[i]);
        scope -= call->width * product->readers;
        uint32_t bound =
            expr_call(machine, call->index + 1, call->child, rows_of(product, call->operands).at);
        body = expr_let(machine, scope, bound, body);
    }
    draft_rule(&product->draft, state, *rule.source, body);
}

Machine *tuple_product(Arena *arena, const Profile *first, const Profile *second) {
    Flat flat = flat_of(arena, first);
    Product product = {draft_new(arena), .rewriter = rewriter_new(arena, flat.terms),
                       .readers = second->machine->states.size, .rows.arena = arena};
    Draft *draft = &product.draft;
    Machine *machine = draft->machine;
    product.substitution = substitution_new(draft, second->machine, second_calls, &product);
    machine_add_state(machine, "main", 0, 1);
    for (uint32_t i = 0; i < flat.terms->states.size; i++) {
        State shape = flat.terms->states.at[i];
        machine_add_state(machine, shape.name, shape.parameters * product.readers,
                          shape.width * product.readers);
    }
    draft_rule(draft, 0, (Rule){.match = MATCH_ANY},
               expr_let(machine, 0, expr_call(machine, first->machine->start + 1, STAY, NULL),
                        expr_variable(machine, second->machine->start)));
    for (uint32_t i = 0; i < flat.rules.size; i++)
        add_rule(&product, &flat, flat.rules.at[i]);
    return draft_tidy(arena, draft, first->alphabet);
}
