/* A value is a set of tuples of trees. A table holds a value for each call met so far, at first the empty
 * one; the rules are evaluated again and again until no entry grows, which gives the least fixed point.
 * Evaluation is monotone, so whatever a limit cuts off can only lose outputs. */
#include "tests/support/reference.h"

enum { MAX_NESTING = 2000, STEPS_PER_MEMBER = 2000, EXTRA_STAYS = 8 };

typedef struct {
    uint32_t value;
    uint32_t round; /* the last in which it was evaluated */
    bool running;
} Entry;

typedef struct {
    Arena *arena;
    Context *context;
    const Machine *machine;
    Interner tuples; /* rows of trees */
    Interner values; /* sets of tuples */
    Interner calls;  /* state, tree, then the values of the arguments */
    VEC(Entry) table;
    uint32_t bound, round, nesting;
    uint64_t steps_left;
    bool grew, looped, cut;
} Run;

typedef struct {
    Tree node;
    Span variables; /* values */
    uint32_t stays; /* how many calls in a row have stayed at the node */
} Frame;

static uint32_t evaluate(Run *run, uint32_t expression, Frame frame);

static bool take_step(Run *run) {
    if (run->steps_left) {
        run->steps_left--;
        return true;
    }
    run->cut = true;
    return false;
}

static Span members(const Run *run, uint32_t value) {
    return intern_row(&run->values, value);
}

static uint32_t value_of(Run *run, Ids tuples) {
    ids_make_set(&tuples);
    if (tuples.size > run->bound) {
        tuples.size = run->bound;
        run->cut = true;
    }
    return intern(&run->values, ids_span(tuples));
}

static uint32_t nothing(Run *run) {
    return intern(&run->values, EMPTY_SPAN);
}

static uint32_t either(Run *run, uint32_t a, uint32_t b) {
    Ids tuples = {0};
    ids_append(run->arena, &tuples, members(run, a));
    ids_append(run->arena, &tuples, members(run, b));
    return value_of(run, tuples);
}

static Span evaluate_operands(Run *run, const Expr *expr, Frame frame) {
    uint32_t *values = ALLOC(run->arena, uint32_t, expr->operands.size);
    for (uint32_t i = 0; i < expr->operands.size; i++)
        values[i] = evaluate(run, expr->operands.at[i], frame);
    return (Span){values, expr->operands.size};
}

/* Each way to pick one tree from every value: as the children of `symbol`, or as a tuple where that is NONE.
 */
static uint32_t combine(Run *run, Symbol symbol, Span values) {
    uint32_t *sizes = ALLOC(run->arena, uint32_t, 3 * (size_t)values.size + 1);
    uint32_t *digits = sizes + values.size, *trees = digits + values.size;
    for (uint32_t i = 0; i < values.size; i++) {
        sizes[i] = members(run, values.at[i]).size;
        if (!sizes[i])
            return nothing(run);
    }
    Ids tuples = {0};
    do {
        for (uint32_t i = 0; i < values.size; i++)
            trees[i] = intern_row(&run->tuples, members(run, values.at[i]).at[digits[i]]).at[0];
        uint32_t tuple = symbol == NONE ? intern(&run->tuples, (Span){trees, values.size})
                                        : intern(&run->tuples, SPAN(tree_make(run->context, symbol, trees)));
        PUSH(run->arena, tuples, tuple);
    } while (tuples.size <= run->bound && next_combination(digits, (Span){sizes, values.size}) &&
             take_step(run));
    return value_of(run, tuples);
}

static uint32_t evaluate_let(Run *run, const Expr *let, Frame frame) {
    Span picks = members(run, evaluate(run, let->operands.at[0], frame));
    uint32_t result = nothing(run);
    for (uint32_t i = 0; i < picks.size; i++) {
        Span trees = intern_row(&run->tuples, picks.at[i]);
        Ids variables = {0};
        ids_append(run->arena, &variables, (Span){frame.variables.at, let->index});
        for (uint32_t j = 0; j < trees.size; j++)
            PUSH(run->arena, variables, intern(&run->values, SPAN(intern(&run->tuples, SPAN(trees.at[j])))));
        Frame inner = {frame.node, ids_span(variables), frame.stays};
        result = either(run, result, evaluate(run, let->operands.at[1], inner));
    }
    return result;
}

static bool state_names_symbol(const Machine *machine, uint32_t state, Symbol symbol) {
    for (uint32_t i = machine->first_rule[state]; i < machine->first_rule[state + 1]; i++)
        if (machine->rules.at[i].match == MATCH_SYMBOL && machine->rules.at[i].key == symbol)
            return true;
    return false;
}

static bool rule_fits(const Run *run, const Rule *rule, Tree node) {
    Symbol symbol = tree_symbol(run->context, node);
    Span children = tree_children(run->context, node);
    if (rule->match == MATCH_SYMBOL && rule->key != symbol)
        return false;
    if (rule->match == MATCH_OTHER &&
        (rule->key != children.size || state_names_symbol(run->machine, rule->state, symbol)))
        return false;
    if (rule->guard.kind == GUARD_NONE)
        return true;
    bool equal = children.at[rule->guard.left] == children.at[rule->guard.right];
    return equal == (rule->guard.kind == GUARD_EQUAL);
}

/* The frame's variables are the arguments. */
static uint32_t call(Run *run, uint32_t state, Frame frame) {
    const Machine *machine = run->machine;
    uint32_t entry = intern_pair(&run->calls, SPAN(state, frame.node), frame.variables);
    if (entry == run->table.size)
        PUSH(run->arena, run->table, (Entry){.value = nothing(run)});
    run->looped |= run->table.at[entry].running;
    if (run->table.at[entry].round == run->round)
        return run->table.at[entry].value;
    if (frame.stays > machine->states.size + EXTRA_STAYS) {
        run->cut = true;
        return run->table.at[entry].value;
    }
    run->table.at[entry].round = run->round;
    run->table.at[entry].running = true;
    uint32_t value = run->table.at[entry].value;
    for (uint32_t i = machine->first_rule[state]; i < machine->first_rule[state + 1]; i++)
        if (rule_fits(run, &machine->rules.at[i], frame.node))
            value = either(run, value, evaluate(run, machine->rules.at[i].body, frame));
    run->grew |= value != run->table.at[entry].value;
    run->table.at[entry] = (Entry){value, run->round, false};
    return value;
}

static uint32_t evaluate_kind(Run *run, const Expr *expr, Frame frame) {
    if (expr->kind == EXPR_VARIABLE)
        return expr->index < frame.variables.size ? frame.variables.at[expr->index] : nothing(run);
    if (expr->kind == EXPR_LET)
        return evaluate_let(run, expr, frame);
    Span operands = evaluate_operands(run, expr, frame);
    if (expr->kind == EXPR_NODE)
        return combine(run, expr->index, operands);
    if (expr->kind == EXPR_COPY)
        return combine(run, tree_symbol(run->context, frame.node), operands);
    if (expr->kind == EXPR_TUPLE)
        return combine(run, NONE, operands);
    if (expr->kind == EXPR_CALL && expr->child == STAY)
        return call(run, expr->index, (Frame){frame.node, operands, frame.stays + 1});
    if (expr->kind == EXPR_CALL)
        return call(run, expr->index,
                    (Frame){tree_children(run->context, frame.node).at[expr->child], operands, 0});
    uint32_t result = nothing(run);
    for (uint32_t i = 0; i < operands.size; i++)
        result = either(run, result, operands.at[i]);
    return result;
}

static uint32_t evaluate(Run *run, uint32_t expression, Frame frame) {
    if (run->nesting == MAX_NESTING || !take_step(run)) {
        run->cut = true;
        return nothing(run);
    }
    run->nesting++;
    uint32_t value = evaluate_kind(run, machine_expr(run->machine, expression), frame);
    run->nesting--;
    return value;
}

TreeSet reference_run(Arena *arena, const Machine *machine, Tree input, uint32_t bound) {
    Arena *scratch = arena_new(arena);
    Run run = {.arena = scratch,
               .context = arena_context(arena),
               .machine = machine,
               .tuples.arena = scratch,
               .values.arena = scratch,
               .calls.arena = scratch,
               .bound = bound,
               .steps_left = (uint64_t)bound * STEPS_PER_MEMBER};
    uint32_t value = NONE;
    do {
        run.round++;
        run.grew = run.looped = false;
        value = call(&run, machine->start, (Frame){input, EMPTY_SPAN, 0});
    } while (run.grew && run.looped);
    Ids trees = {0};
    for (uint32_t i = 0; i < members(&run, value).size; i++)
        PUSH(arena, trees, intern_row(&run.tuples, members(&run, value).at[i]).at[0]);
    ids_make_set(&trees);
    arena_free(scratch);
    return (TreeSet){ids_span(trees), !run.cut};
}

TreeSet reference_run_pipeline(Arena *arena, Pipeline stages, Tree input, uint32_t bound) {
    TreeSet set = {arena_span(arena, SPAN(input)), true};
    for (uint32_t stage = 0; stage < stages.size; stage++) {
        Ids trees = {0};
        for (uint32_t i = 0; i < set.trees.size && trees.size <= bound; i++) {
            TreeSet outputs = reference_run(arena, stages.at[stage], set.trees.at[i], bound);
            set.complete &= outputs.complete;
            ids_append(arena, &trees, outputs.trees);
            ids_make_set(&trees);
        }
        set.complete &= trees.size <= bound;
        set.trees = (Span){trees.at, min_u32(trees.size, bound)};
    }
    return set;
}

bool reference_agree(TreeSet a, TreeSet b) {
    return (!a.complete || set_includes(a.trees, b.trees)) && (!b.complete || set_includes(b.trees, a.trees));
}
