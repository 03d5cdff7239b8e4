#include "prover/search/derive.h"

#include "prover/search/evaluate.h"

Derivation *derivation_new(Arena *arena, Table *table, DeriveMode mode, Usage *usage) {
    Derivation *derivation = ALLOC(arena, Derivation, 1);
    *derivation = (Derivation){.table = table,
                               .arena = arena,
                               .mode = mode,
                               .usage = usage,
                               .plan = machine_new(arena),
                               .goal_of.arena = arena};
    return derivation;
}

static bool has_member(const Table *table, uint32_t value, uint32_t member) {
    return set_contains(value_members(table->values, value), member);
}

/* When the member came into the entry. */
static uint32_t arrival(const Table *table, uint32_t entry, uint32_t member) {
    Version version = table->entries.at[entry].current;
    uint32_t time = NONE;
    for (;; version = table->versions.at[version.earlier]) {
        if (has_member(table, version.value, member))
            time = version.time;
        if (version.earlier == NONE)
            return time;
    }
}

static uint32_t find_goal(Derivation *derivation, uint32_t entry, uint32_t member) {
    uint32_t goal = map_get(&derivation->goal_of, entry, member);
    if (goal != NONE)
        return goal;
    const Table *table = derivation->table;
    Span call = intern_row(&table->calls, table->entries.at[entry].call);
    uint32_t parameters = 0;
    for (uint32_t i = 1; i < call.size; i++)
        parameters += value_members(table->values, call.at[i]).size;
    goal = machine_add_state(derivation->plan, "", parameters,
                             table->setup.machine->states.at[call.at[0]].width);
    PUSH(derivation->arena, derivation->goals,
         (Goal){.entry = entry, .member = member, .time = arrival(table, entry, member), .body = NONE});
    map_put(&derivation->goal_of, entry, member, goal);
    return goal;
}

/* The derivation of one goal. `first_of` has, for each variable, the plan's variable of its first member;
 * `used` has a flag for each of the plan's variables in scope. */
typedef struct {
    Derivation *derivation;
    Evaluation evaluation;
} Deriving;

static uint32_t derive_expression(const Deriving *deriving, uint32_t expression, uint32_t member);

static _Noreturn void lost(const Deriving *deriving) {
    raise_error(deriving->derivation->table->context, ERROR_INTERNAL, "a member has no derivation");
}

static bool gives(const Deriving *deriving, uint32_t expression, uint32_t member) {
    return has_member(deriving->evaluation.table, evaluate(&deriving->evaluation, expression), member);
}

/* Pushes the first choice of the operands' members that makes `member`. */
static void push_children(const Deriving *deriving, const Expr *expr, Symbol symbol, uint32_t member) {
    Derivation *derivation = deriving->derivation;
    Values *values = derivation->table->values;
    uint32_t count = expr->operands.size, base = derivation->stack.size;
    ids_fill(derivation->arena, &derivation->stack, base + 4 * count + 1, 0);
    uint32_t *chosen = derivation->stack.at + base, *operands = chosen + count;
    uint32_t *digits = operands + count, *sizes = digits + count;
    for (uint32_t i = 0; i < count; i++) {
        operands[i] = evaluate(&deriving->evaluation, expr->operands.at[i]);
        sizes[i] = value_members(values, operands[i]).size;
    }
    for (;;) {
        for (uint32_t i = 0; i < count; i++)
            chosen[i] = value_members(values, operands[i]).at[digits[i]];
        if (values->domain->post(values->domain, symbol, (Span){chosen, count}) == member)
            break;
        if (!next_combination(digits, (Span){sizes, count}))
            lost(deriving);
    }
    if (derivation->usage)
        intern_pair(&derivation->usage->posts, SPAN(symbol, member), (Span){chosen, count});
    derivation->stack.size = base + count;
}

static uint32_t derive_product(const Deriving *deriving, const Expr *expr, uint32_t member) {
    Derivation *derivation = deriving->derivation;
    uint32_t base = derivation->stack.size;
    Symbol symbol = expr->kind == EXPR_COPY ? deriving->evaluation.symbol : expr->index;
    if (expr->kind == EXPR_TUPLE)
        ids_append(derivation->arena, &derivation->stack,
                   intern_row(&derivation->table->values->tuples, member));
    else
        push_children(deriving, expr, symbol, member);
    for (uint32_t i = 0; i < expr->operands.size; i++) {
        uint32_t operand = derive_expression(deriving, expr->operands.at[i], derivation->stack.at[base + i]);
        derivation->stack.at[base + i] = operand;
    }
    Span operands = ids_from(derivation->stack, base);
    derivation->stack.size = base;
    return expr->kind == EXPR_TUPLE ? expr_tuple(derivation->plan, operands)
                                    : expr_node(derivation->plan, symbol, operands.at);
}

static uint32_t derive_variable(const Deriving *deriving, const Expr *expr, uint32_t member) {
    Derivation *derivation = deriving->derivation;
    const Table *table = derivation->table;
    Span members = value_members(table->values, table->variables.at[expr->index]);
    uint32_t variable = derivation->first_of.at[expr->index] + span_lower_bound(members, member);
    derivation->used.at[variable] = true;
    return expr_variable(derivation->plan, variable);
}

static uint32_t find_callee(const Deriving *deriving, uint32_t expression, uint32_t member) {
    Derivation *derivation = deriving->derivation;
    const Table *table = derivation->table;
    uint32_t base = derivation->stack.size;
    call_entries(&deriving->evaluation, expression, derivation->arena, &derivation->stack);
    Span entries = ids_from(derivation->stack, base);
    derivation->stack.size = base;
    for (uint32_t i = 0; i < entries.size; i++)
        if (has_member(table, value_before(table, entries.at[i], deriving->evaluation.before), member))
            return find_goal(derivation, entries.at[i], member);
    lost(deriving);
}

static uint32_t derive_call(const Deriving *deriving, uint32_t expression, uint32_t member) {
    Derivation *derivation = deriving->derivation;
    const Table *table = derivation->table;
    const Expr *expr = machine_expr(table->setup.machine, expression);
    uint32_t goal = find_callee(deriving, expression, member), base = derivation->stack.size;
    Goal callee = derivation->goals.at[goal];
    PUSH(derivation->arena, derivation->subgoals, (Subgoal){expr->child, goal});
    bool all = derivation->mode == DERIVE_ALL_ARGUMENTS;
    derivation->blocked |= !all && callee.body == NONE;
    Span arguments = intern_tail(&table->calls, table->entries.at[callee.entry].call, 1);
    for (uint32_t i = 0; i < arguments.size; i++) {
        Span members = value_members(table->values, arguments.at[i]);
        for (uint32_t j = 0; j < members.size; j++) {
            bool used = all || (callee.body != NONE && callee.uses[derivation->stack.size - base]);
            PUSH(derivation->arena, derivation->stack,
                 used ? derive_expression(deriving, expr->operands.at[i], members.at[j])
                      : expr_fail(derivation->plan, 1));
        }
    }
    Span operands = ids_from(derivation->stack, base);
    derivation->stack.size = base;
    return expr_call(derivation->plan, goal, expr->child, operands.at);
}

/* Derives the body of a let whose variables are bound, with new variables of the plan for them. */
static uint32_t derive_body(const Deriving *deriving, const Expr *expr, uint32_t width, uint32_t member) {
    Derivation *derivation = deriving->derivation;
    ids_fill(derivation->arena, &derivation->first_of, expr->index + width, 0);
    for (uint32_t i = 0; i < width; i++) {
        PUSH(derivation->arena, derivation->stack, derivation->first_of.at[expr->index + i]);
        derivation->first_of.at[expr->index + i] = derivation->used.size;
        PUSH(derivation->arena, derivation->used, false);
    }
    uint32_t body = derive_expression(deriving, expr->operands.at[1], member);
    for (uint32_t i = width; i-- > 0;)
        derivation->first_of.at[expr->index + i] = POP(derivation->stack);
    return body;
}

static uint32_t derive_let(const Deriving *deriving, const Expr *expr, uint32_t member) {
    Derivation *derivation = deriving->derivation;
    Table *table = derivation->table;
    uint32_t bound = evaluate(&deriving->evaluation, expr->operands.at[0]), first = derivation->used.size;
    uint32_t width = value_width(table->values, bound);
    Span members = value_members(table->values, bound);
    for (uint32_t i = 0; i < members.size; i++) {
        let_bind(table, expr, width, members.at[i]);
        uint32_t body =
            gives(deriving, expr->operands.at[1], member) ? derive_body(deriving, expr, width, member) : NONE;
        let_unbind(table, expr, width);
        if (body == NONE)
            continue;
        bool needed = derivation->mode != DERIVE_OUTPUT_ONLY;
        while (derivation->used.size > first)
            needed |= POP(derivation->used) != 0;
        Machine *plan = derivation->plan;
        if (needed)
            return expr_let(plan, first, derive_expression(deriving, expr->operands.at[0], members.at[i]),
                            body);
        /* The body's own lets count on these variables, so they stay, bound to a leaf that no output holds.
         */
        uint32_t base = derivation->stack.size, leaf = symbol_named(table->context, "unused", 0);
        ids_fill(derivation->arena, &derivation->stack, base + width, expr_node(plan, leaf, NULL));
        uint32_t placeholders = expr_tuple(plan, ids_from(derivation->stack, base));
        derivation->stack.size = base;
        return expr_let(plan, first, placeholders, body);
    }
    lost(deriving);
}

static uint32_t derive_expression(const Deriving *deriving, uint32_t expression, uint32_t member) {
    const Expr *expr = machine_expr(deriving->derivation->table->setup.machine, expression);
    switch (expr->kind) {
    case EXPR_NODE:
    case EXPR_COPY:
    case EXPR_TUPLE:
        return derive_product(deriving, expr, member);
    case EXPR_VARIABLE:
        return derive_variable(deriving, expr, member);
    case EXPR_CALL:
        return derive_call(deriving, expression, member);
    case EXPR_LET:
        return derive_let(deriving, expr, member);
    case EXPR_CHOICE:
        for (uint32_t i = 0; i < expr->operands.size; i++)
            if (gives(deriving, expr->operands.at[i], member))
                return derive_expression(deriving, expr->operands.at[i], member);
    }
    lost(deriving);
}

static uint32_t derive_rules(const Deriving *deriving, uint32_t member) {
    const Evaluation *evaluation = &deriving->evaluation;
    const Rule *rule = NULL;
    FOR_RULES (rule, evaluation->table->setup.machine, evaluation->state, evaluation->symbol)
        if (rule_applies(evaluation, rule) && gives(deriving, rule->body, member))
            return derive_expression(deriving, rule->body, member);
    lost(deriving);
}

/* Evaluating the entry again as of the member's arrival finds a derivation that is not circular. False where
 * subgoals have to be derived first. */
static bool derive_goal(Derivation *derivation, uint32_t number) {
    Table *table = derivation->table;
    Goal goal = derivation->goals.at[number];
    Deriving deriving = {derivation, evaluation_start(table, goal.entry, goal.time)};
    table->uses.size = derivation->subgoals.size = derivation->first_of.size = derivation->used.size = 0;
    derivation->blocked = false;
    for (uint32_t i = 0; i < table->variables.size; i++) {
        PUSH(derivation->arena, derivation->first_of, derivation->used.size);
        ids_fill(derivation->arena, &derivation->used,
                 derivation->used.size + value_members(table->values, table->variables.at[i]).size, false);
    }
    goal.body = derive_rules(&deriving, goal.member);
    if (derivation->blocked)
        return false;
    goal.uses = ALLOC(derivation->arena, bool, derivation->used.size);
    for (uint32_t i = 0; i < derivation->used.size; i++)
        goal.uses[i] = derivation->used.at[i];
    goal.subgoal_count = derivation->subgoals.size;
    goal.subgoals =
        arena_copy(derivation->arena, derivation->subgoals.at, goal.subgoal_count * sizeof(Subgoal));
    derivation->goals.at[number] = goal;
    PUSH(derivation->arena, derivation->order, number);
    machine_add_rule(derivation->plan,
                     (Rule){.state = number, .key = deriving.evaluation.symbol, .body = goal.body});
    return true;
}

uint32_t derive(Derivation *derivation, uint32_t entry, uint32_t member) {
    uint32_t wanted = find_goal(derivation, entry, member);
    if (derivation->goals.at[wanted].body != NONE || derive_goal(derivation, wanted))
        return wanted;
    Ids pending = {0};
    PUSH(derivation->arena, pending, wanted);
    while (pending.size) {
        if (derivation->goals.at[LAST(pending)].body != NONE || derive_goal(derivation, LAST(pending))) {
            pending.size--;
            continue;
        }
        for (uint32_t i = 0; i < derivation->subgoals.size; i++)
            PUSH(derivation->arena, pending, derivation->subgoals.at[i].goal);
    }
    return wanted;
}
