/* Evaluating rules on values, operand for operand as the checker does, so that both make the same calls. */
#ifndef PROVER_SEARCH_EVALUATE_H
#define PROVER_SEARCH_EVALUATE_H

#include "prover/search/table.h"

/* As a time: calls read the table as it is, and add the entries that it lacks. */
#define LIVE NONE

/* The evaluation of one entry at a node. Its variables are the table's, so there is one at a time. */
typedef struct {
    Table *table;
    uint32_t vertex, state;
    Symbol symbol;
    Span children;
    uint32_t before; /* calls get the values that they had before this time */
} Evaluation;

Evaluation evaluation_start(Table *table, uint32_t entry, uint32_t before);
bool rule_applies(const Evaluation *evaluation, const Rule *rule);

/* The value, or NONE where a call has first to be evaluated. */
uint32_t evaluate(const Evaluation *evaluation, uint32_t expression);
uint32_t evaluate_entry(Table *table, uint32_t entry, uint32_t before);

/* Binds a let's variables to one member. The old values go on the table's stack, until let_unbind. */
void let_bind(Table *table, const Expr *let, uint32_t width, uint32_t member);
void let_unbind(Table *table, const Expr *let, uint32_t width);

/* The value that an entry had before a time. */
uint32_t value_before(const Table *table, uint32_t entry, uint32_t before);

/* The entries that a call expression reads: one, but for bounded copying. Appends them to `entries`. */
void call_entries(const Evaluation *evaluation, uint32_t expression, Arena *arena, Ids *entries);

#endif
