#include "prover/search/evaluate.h"

#include "prover/search/copies.h"

Evaluation evaluation_start(Table *table, uint32_t entry, uint32_t before) {
    uint32_t vertex = table->entries.at[entry].vertex, call = table->entries.at[entry].call;
    Evaluation evaluation = {table, vertex, intern_row(&table->calls, call).at[0], .before = before};
    const Automaton *type = table->setup.type;
    if (type) {
        const Transition *transition = &type->transitions.at[vertex - type->state_count];
        evaluation.symbol = transition->symbol;
        evaluation.children = transition_children(type, transition);
    } else {
        evaluation.symbol = tree_symbol(table->context, vertex);
        evaluation.children = tree_children(table->context, vertex);
    }
    table->stack.size = table->variables.size = 0;
    ids_append(table->arena, &table->variables, intern_tail(&table->calls, call, 1));
    return evaluation;
}

static Tree child_tree(const Evaluation *evaluation, uint32_t child) {
    const Table *table = evaluation->table;
    if (!table->setup.decide_guards)
        return NONE;
    return table->setup.type ? table->single_trees[evaluation->children.at[child]]
                             : evaluation->children.at[child];
}

bool rule_applies(const Evaluation *evaluation, const Rule *rule) {
    if (rule->guard.kind == GUARD_NONE)
        return true;
    Answer answer =
        guard_answer(evaluation->table->context, rule->guard.kind, child_tree(evaluation, rule->guard.left),
                     child_tree(evaluation, rule->guard.right));
    return answer == ANSWER_UNDECIDED ? evaluation->table->setup.undecided_holds : answer == ANSWER_YES;
}

uint32_t value_before(const Table *table, uint32_t entry, uint32_t before) {
    Version version = table->entries.at[entry].current;
    while (version.time >= before && version.earlier != NONE)
        version = table->versions.at[version.earlier];
    return version.time < before ? version.value : NO_OUTPUT;
}

/* Takes the values from `base` on off the stack, and gives their union. */
static uint32_t pop_union(Table *table, uint32_t base) {
    Span operands = ids_from(table->stack, base);
    table->stack.size = base;
    for (uint32_t i = 0; i < operands.size; i++)
        if (operands.at[i] == NONE)
            return NONE;
    return operands.size == 1 ? operands.at[0] : value_union(table->values, operands);
}

static uint32_t evaluate_product(const Evaluation *evaluation, const Expr *expr, Symbol symbol) {
    Table *table = evaluation->table;
    uint32_t base = table->stack.size;
    bool blocked = false, empty = false;
    for (uint32_t i = 0; i < expr->operands.size && !empty; i++) {
        PUSH(table->arena, table->stack, evaluate(evaluation, expr->operands.at[i]));
        blocked |= LAST(table->stack) == NONE;
        empty = LAST(table->stack) == NO_OUTPUT;
    }
    Span operands = ids_from(table->stack, base);
    table->stack.size = base;
    return blocked ? NONE : empty ? NO_OUTPUT : value_product(table->values, symbol, operands);
}

/* A call whose arguments are on the stack from `base` on. */
typedef struct {
    const Evaluation *evaluation;
    const Expr *expr;
    uint32_t base;
} CallSite;

static void read_call(const CallSite *site) {
    const Evaluation *evaluation = site->evaluation;
    Table *table = evaluation->table;
    uint32_t child = site->expr->child;
    Span arguments = {site->expr->operands.size ? table->stack.at + site->base : NULL,
                      site->expr->operands.size};
    uint32_t call = intern_pair(&table->calls, SPAN(site->expr->index), arguments);
    uint32_t value =
        table_read(table, child, child == STAY ? evaluation->vertex : evaluation->children.at[child], call);
    if (evaluation->before != LIVE)
        value = value_before(table, LAST(table->uses).entry, evaluation->before);
    PUSH(table->arena, table->stack, value);
}

/* Steps increasing positions below `limit` to the next such choice. */
static bool next_subset(uint32_t *positions, uint32_t count, uint32_t limit) {
    uint32_t i = count;
    while (i > 0 && positions[i - 1] == limit - count + i - 1)
        i--;
    if (i == 0)
        return false;
    for (positions[i - 1]++; i < count; i++)
        positions[i] = positions[i - 1] + 1;
    return true;
}

/* Pushes the call's value for each way to cut the arguments from `first` on down to as many members as the
 * state can use (Inaba, 2008, Theorem 4.7). */
static void read_calls(const CallSite *site, uint32_t first) {
    Table *table = site->evaluation->table;
    for (; table->first_copy && first < site->expr->operands.size; first++) {
        uint32_t bound = table->setup.copies.at[table->first_copy[site->expr->index] + first];
        uint32_t whole = table->stack.at[site->base + first], positions[MAX_COPIES], chosen[MAX_COPIES];
        Span members = value_members(table->values, whole);
        if (!bound || members.size <= bound)
            continue;
        for (uint32_t i = 0; i < bound; i++)
            positions[i] = i;
        do {
            for (uint32_t i = 0; i < bound; i++)
                chosen[i] = members.at[positions[i]];
            table->stack.at[site->base + first] = value_of_members(table->values, 1, (Span){chosen, bound});
            read_calls(site, first + 1);
        } while (next_subset(positions, bound, members.size));
        table->stack.at[site->base + first] = whole;
        return;
    }
    read_call(site);
}

static bool push_arguments(const CallSite *site) {
    Table *table = site->evaluation->table;
    bool ready = true;
    for (uint32_t i = 0; i < site->expr->operands.size; i++) {
        uint32_t argument = evaluate(site->evaluation, site->expr->operands.at[i]);
        PUSH(table->arena, table->stack, argument == NONE ? NONE : value_widen(table->values, argument));
        ready &= argument != NONE;
    }
    return ready;
}

static uint32_t evaluate_call(const Evaluation *evaluation, const Expr *expr) {
    Table *table = evaluation->table;
    CallSite site = {evaluation, expr, table->stack.size};
    uint32_t value = NONE;
    if (push_arguments(&site)) {
        read_calls(&site, 0);
        value = pop_union(table, site.base + expr->operands.size);
    }
    table->stack.size = site.base;
    return value;
}

void call_entries(const Evaluation *evaluation, uint32_t expression, Arena *arena, Ids *entries) {
    Table *table = evaluation->table;
    CallSite site = {evaluation, machine_expr(table->setup.machine, expression), table->stack.size};
    push_arguments(&site);
    table->uses.size = 0;
    read_calls(&site, 0);
    for (uint32_t i = 0; i < table->uses.size; i++)
        PUSH(arena, *entries, table->uses.at[i].entry);
    table->stack.size = site.base;
}

void let_bind(Table *table, const Expr *let, uint32_t width, uint32_t member) {
    Span elements = member_elements(table->values, width, &member);
    ids_fill(table->arena, &table->variables, let->index + width, NO_OUTPUT);
    for (uint32_t i = 0; i < width; i++) {
        PUSH(table->arena, table->stack, table->variables.at[let->index + i]);
        table->variables.at[let->index + i] = value_of_member(table->values, 1, elements.at[i]);
    }
}

void let_unbind(Table *table, const Expr *let, uint32_t width) {
    for (uint32_t i = width; i-- > 0;)
        table->variables.at[let->index + i] = POP(table->stack);
}

static uint32_t evaluate_let(const Evaluation *evaluation, const Expr *expr) {
    Table *table = evaluation->table;
    uint32_t bound = evaluate(evaluation, expr->operands.at[0]), base = table->stack.size;
    if (bound == NONE)
        return NONE;
    Span members = value_members(table->values, bound);
    uint32_t width = value_width(table->values, bound);
    for (uint32_t i = 0; i < members.size; i++) {
        let_bind(table, expr, width, members.at[i]);
        uint32_t value = evaluate(evaluation, expr->operands.at[1]);
        let_unbind(table, expr, width);
        PUSH(table->arena, table->stack, value);
    }
    return pop_union(table, base);
}

static uint32_t evaluate_choice(const Evaluation *evaluation, const Expr *expr) {
    Table *table = evaluation->table;
    uint32_t base = table->stack.size;
    for (uint32_t i = 0; i < expr->operands.size; i++)
        PUSH(table->arena, table->stack, evaluate(evaluation, expr->operands.at[i]));
    return pop_union(table, base);
}

static uint32_t evaluate_afresh(const Evaluation *evaluation, const Expr *expr) {
    switch (expr->kind) {
    case EXPR_NODE:
        return evaluate_product(evaluation, expr, expr->index);
    case EXPR_COPY:
        return evaluate_product(evaluation, expr, evaluation->symbol);
    case EXPR_TUPLE:
        return evaluate_product(evaluation, expr, NONE);
    case EXPR_CALL:
        return evaluate_call(evaluation, expr);
    case EXPR_LET:
        return evaluate_let(evaluation, expr);
    case EXPR_CHOICE:
        return evaluate_choice(evaluation, expr);
    case EXPR_VARIABLE:
        break;
    }
    return evaluation->table->variables.at[expr->index];
}

uint32_t evaluate(const Evaluation *evaluation, uint32_t expression) {
    Table *table = evaluation->table;
    const Expr *expr = machine_expr(table->setup.machine, expression);
    context_spend(table->context, 1);
    if (expr->has_calls || expr->scope || expr->copy_rank != NONE)
        return evaluate_afresh(evaluation, expr);
    ids_fill(table->arena, &table->constants, expression + 1, NONE);
    if (table->constants.at[expression] == NONE) {
        uint32_t value = evaluate_afresh(evaluation, expr);
        table->constants.at[expression] = value;
    }
    return table->constants.at[expression];
}

uint32_t evaluate_entry(Table *table, uint32_t entry, uint32_t before) {
    table->uses.size = 0;
    Evaluation evaluation = evaluation_start(table, entry, before);
    const Rule *rule = NULL;
    FOR_RULES (rule, table->setup.machine, evaluation.state, evaluation.symbol)
        if (rule_applies(&evaluation, rule))
            PUSH(table->arena, table->stack, evaluate(&evaluation, rule->body));
    return pop_union(table, 0);
}
