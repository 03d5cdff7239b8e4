#include "core/models/simplify.h"

#include "core/map.h"
#include "core/models/rewrite.h"
#include "core/models/wildcards.h"
#include "core/outline.h"

/* Telling the states of a long chain apart takes a round for each. Past this many, none are merged. */
enum { MAX_MERGE_ROUNDS = 64 };

/* What a copy of a machine keeps of it. */
typedef struct {
    Arena *arena;
    const Machine *machine;
    bool *productive;   /* by expression: false where it surely fails */
    bool **used;        /* by state and parameter */
    uint32_t *stand_in; /* by state: the state that takes its place */
} Plan;

static Span rule_bodies(const Machine *machine, uint32_t state, Ids *bodies, Arena *arena) {
    bodies->size = 0;
    for (uint32_t i = machine->first_rule[state]; i < machine->first_rule[state + 1]; i++)
        PUSH(arena, *bodies, machine->rules.at[i].body);
    return ids_span(*bodies);
}

/* A least fixed point over one graph whose nodes are the expressions and then the states. */
static bool *find_productive(Arena *arena, const Machine *machine) {
    uint32_t first_state = machine->expressions.size, count = first_state + machine->states.size;
    uint32_t *waiting = ALLOC(arena, uint32_t, count);
    Ids needed = {0}, needers = {0}, ready = {0}, bodies = {0};
    for (uint32_t node = 0; node < count; node++) {
        const Expr *expr = node < first_state ? machine_expr(machine, node) : NULL;
        uint32_t before = needed.size;
        if (!expr)
            ids_append(arena, &needed, rule_bodies(machine, node - first_state, &bodies, arena));
        else if (expr->kind == EXPR_CALL)
            PUSH(arena, needed, first_state + expr->index);
        else
            ids_append(arena, &needed, expr->operands);
        ids_fill(arena, &needers, needed.size, node);
        waiting[node] = !expr || expr->kind == EXPR_CHOICE ? 1 : needed.size - before;
        if (!waiting[node])
            PUSH(arena, ready, node);
    }
    Groups users = group_by(arena, count, ids_span(needed), needers.at);
    bool *productive = ALLOC(arena, bool, count);
    while (ready.size) {
        productive[LAST(ready)] = true;
        Span next = group_of(users, POP(ready));
        for (uint32_t i = 0; i < next.size; i++)
            if (waiting[next.at[i]] && --waiting[next.at[i]] == 0)
                PUSH(arena, ready, next.at[i]);
        context_spend(machine->context, 1);
    }
    return productive;
}

/* The search for the parameters that matter. An item is an expression that matters in the rules of a state.
 */
typedef struct {
    Plan *plan;
    Map seen;
    Ids stack;
    uint32_t *first_slot; /* by state: the index in `arguments` of its first parameter */
    Ids *arguments;       /* the items that matter once the parameter does */
} Usage;

static void use_parameter(Usage *usage, uint32_t state, uint32_t parameter) {
    if (usage->plan->used[state][parameter])
        return;
    usage->plan->used[state][parameter] = true;
    ids_append(usage->plan->arena, &usage->stack,
               ids_span(usage->arguments[usage->first_slot[state] + parameter]));
}

static void use_expression(Usage *usage, uint32_t state, const Expr *expr) {
    Plan *plan = usage->plan;
    uint32_t parameters = plan->machine->states.at[state].parameters;
    if (expr->kind == EXPR_VARIABLE && expr->index < parameters)
        use_parameter(usage, state, expr->index);
    /* A let that hides parameters takes their numbers, so those must stay. */
    for (uint32_t i = expr->index; expr->kind == EXPR_LET && i < parameters; i++)
        use_parameter(usage, state, i);
    for (uint32_t i = 0; i < expr->operands.size; i++) {
        bool later = expr->kind == EXPR_CALL && !plan->used[expr->index][i];
        ids_append(plan->arena, later ? &usage->arguments[usage->first_slot[expr->index] + i] : &usage->stack,
                   SPAN(state, expr->operands.at[i]));
    }
}

static void find_used_parameters(Plan *plan) {
    const Machine *machine = plan->machine;
    Usage usage = {.plan = plan, .seen.arena = plan->arena};
    usage.first_slot = ALLOC(plan->arena, uint32_t, machine->states.size);
    plan->used = ALLOC(plan->arena, bool *, machine->states.size);
    uint32_t slots = 0;
    for (uint32_t state = 0; state < machine->states.size; state++) {
        plan->used[state] = ALLOC(plan->arena, bool, machine->states.at[state].parameters);
        usage.first_slot[state] = slots;
        slots += machine->states.at[state].parameters;
    }
    usage.arguments = ALLOC(plan->arena, Ids, slots);
    for (uint32_t i = 0; i < machine->rules.size; i++)
        ids_append(plan->arena, &usage.stack, SPAN(machine->rules.at[i].state, machine->rules.at[i].body));
    while (usage.stack.size) {
        uint32_t expression = POP(usage.stack), state = POP(usage.stack);
        if (plan->productive[expression] && map_add(&usage.seen, state, expression))
            use_expression(&usage, state, machine_expr(machine, expression));
        context_spend(machine->context, 1);
    }
}

/* Splits blocks of states until those of one block have the same rules, up to the blocks that they call. */
static uint32_t refine_blocks(Arena *arena, const Machine *machine, uint32_t *block) {
    Interner shapes = {.arena = arena}, signatures = {.arena = arena};
    uint32_t *shape = ALLOC(arena, uint32_t, machine->expressions.size);
    Ids row = {0};
    for (uint32_t i = 0; i < machine->expressions.size; i++) {
        const Expr *expr = machine_expr(machine, i);
        row.size = 0;
        for (uint32_t j = 0; j < expr->operands.size; j++)
            PUSH(arena, row, shape[expr->operands.at[j]]);
        uint32_t index = expr->kind == EXPR_CALL ? block[expr->index] : expr->index;
        shape[i] = intern_pair(&shapes, SPAN(expr->kind, index, expr->child, expr->width), ids_span(row));
    }
    for (uint32_t state = 0; state < machine->states.size; state++) {
        row.size = 0;
        for (uint32_t i = machine->first_rule[state]; i < machine->first_rule[state + 1]; i++) {
            Rule rule = machine->rules.at[i];
            Span key = SPAN(NONE, rule.match, rule.key, rule.guard.kind, rule.guard.left, rule.guard.right);
            PUSH(arena, row, intern_pair(&shapes, key, SPAN(shape[rule.body])));
        }
        ids_make_set(&row);
        State own = machine->states.at[state];
        block[state] = intern_pair(&signatures, SPAN(block[state], own.parameters, own.width), ids_span(row));
    }
    context_spend(machine->context, (uint64_t)machine->expressions.size + machine->rules.size);
    return intern_count(&signatures);
}

static void find_equal_states(Plan *plan) {
    const Machine *machine = plan->machine;
    uint32_t *block = ALLOC(plan->arena, uint32_t, machine->states.size);
    uint32_t before = 0, count = 1;
    for (uint32_t round = 0; round < MAX_MERGE_ROUNDS && count != before; round++) {
        Arena *scratch = arena_new(plan->arena);
        before = count;
        count = refine_blocks(scratch, machine, block);
        arena_free(scratch);
    }
    uint32_t *first = arena_nones(plan->arena, count);
    for (uint32_t state = 0; count == before && state < machine->states.size; state++) {
        if (first[block[state]] == NONE)
            first[block[state]] = state;
        plan->stand_in[state] = first[block[state]];
    }
}

typedef struct {
    const Plan *plan;
    Machine *copy;
    uint32_t *renamed; /* by state, or NONE */
    Ids reached;       /* by state of the copy: the original */
    Map images;        /* by state and expression */
    Ids operands;      /* a stack */
} Copying;

/* The number of a state's variable once its unused parameters are gone. */
static uint32_t renumbered(const Plan *plan, uint32_t state, uint32_t variable) {
    uint32_t number = variable;
    for (uint32_t i = 0; i < min_u32(variable, plan->machine->states.at[state].parameters); i++)
        number -= !plan->used[state][i];
    return number;
}

static uint32_t copied_state(Copying *copying, uint32_t original) {
    uint32_t state = copying->plan->stand_in[original];
    if (copying->renamed[state] == NONE) {
        State own = copying->plan->machine->states.at[state];
        copying->renamed[state] = machine_add_state(
            copying->copy, own.name, renumbered(copying->plan, state, own.parameters), own.width);
        PUSH(copying->plan->arena, copying->reached, state);
    }
    return copying->renamed[state];
}

static uint32_t copied_expression(Copying *copying, uint32_t state, uint32_t expression) {
    const Plan *plan = copying->plan;
    Expr expr = *machine_expr(plan->machine, expression);
    if (!plan->productive[expression])
        return expr_fail(copying->copy, expr.width);
    uint32_t image = map_get(&copying->images, state, expression), base = copying->operands.size;
    if (image != NONE)
        return image;
    for (uint32_t i = 0; i < expr.operands.size; i++) {
        bool dropped = expr.kind == EXPR_CALL ? !plan->used[plan->stand_in[expr.index]][i]
                                              : !plan->productive[expr.operands.at[i]];
        if (!dropped)
            PUSH(plan->arena, copying->operands, copied_expression(copying, state, expr.operands.at[i]));
    }
    if (expr.kind == EXPR_CALL)
        expr.index = copied_state(copying, expr.index);
    else if (expr.kind == EXPR_VARIABLE || expr.kind == EXPR_LET)
        expr.index = renumbered(plan, state, expr.index);
    image = expr_like(copying->copy, &expr, ids_from(copying->operands, base));
    copying->operands.size = base;
    map_put(&copying->images, state, expression, image);
    return image;
}

static void copy_rules(Copying *copying, uint32_t state) {
    const Machine *machine = copying->plan->machine;
    uint32_t first = machine->first_rule[state], end = machine->first_rule[state + 1];
    /* A failing rule for a symbol still keeps a wildcard from it. */
    bool has_wildcard = false;
    for (uint32_t i = first; i < end; i++)
        has_wildcard |= machine->rules.at[i].match == MATCH_OTHER;
    for (uint32_t i = first; i < end; i++) {
        Rule rule = machine->rules.at[i];
        if (!copying->plan->productive[rule.body] && !(has_wildcard && rule.match == MATCH_SYMBOL))
            continue;
        rule.body = copied_expression(copying, state, rule.body);
        rule.state = copying->renamed[state];
        machine_add_rule(copying->copy, rule);
    }
}

static Machine *carry_out(Arena *arena, const Plan *plan) {
    Copying copying = {.plan = plan,
                       .copy = machine_new(arena),
                       .renamed = arena_nones(plan->arena, plan->machine->states.size),
                       .images.arena = plan->arena};
    copying.copy->approximate = plan->machine->approximate;
    copying.copy->start = copied_state(&copying, plan->machine->start);
    for (uint32_t i = 0; i < copying.reached.size; i++)
        copy_rules(&copying, copying.reached.at[i]);
    machine_finish(copying.copy);
    return copying.copy;
}

static Plan plan_pruning(Arena *arena, const Machine *machine) {
    Plan plan = {.arena = arena,
                 .machine = machine,
                 .productive = find_productive(arena, machine),
                 .stand_in = ALLOC(arena, uint32_t, machine->states.size)};
    for (uint32_t state = 0; state < machine->states.size; state++)
        plan.stand_in[state] = state;
    find_used_parameters(&plan);
    return plan;
}

Machine *machine_simplify(Arena *arena, const Machine *machine) {
    Arena *scratch = arena_new(arena);
    Plan pruning = plan_pruning(scratch, machine);
    Plan merging = plan_pruning(scratch, carry_out(scratch, &pruning));
    find_equal_states(&merging);
    Machine *simple = carry_out(arena, &merging);
    arena_free(scratch);
    return simple;
}

Machine *machine_complete(Arena *arena, Machine *draft, Span alphabet) {
    machine_outline(draft);
    machine_finish(draft);
    Machine *machine = machine_simplify(arena, draft);
    machine_gather_wildcards(machine, alphabet);
    return machine;
}
