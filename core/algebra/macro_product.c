/* A weakly single-use machine reaches each node at most once in each state, so it is an attribute grammar:
 * the result of a state is a synthesized attribute of the node, and its arguments are inherited ones. The
 * product evaluates those on the right sides of the first machine.
 *
 * For a state f of the first and g of the second, the state (f, g) gives g's result at the root of what f
 * writes, and (f, g, k, l) gives g's argument l where f puts its parameter k. Their parameters are the
 * results of every state at every parameter of f, and then the arguments of every state at the root. */
#include "core/algebra/products.h"

#include "core/algebra/draft.h"
#include "core/map.h"

/* In place of an argument's number. */
#define RESULT NONE

/* In place of an attribute's value. */
#define BUSY (NONE - 1)
#define FORGOTTEN (NONE - 2)

/* The one call of each state on each child of each symbol, the axiom's under NONE. */
typedef struct {
    Interner keys; /* symbol, state, child */
    Ids calls, callers;
} CallSites;

/* A node of a right side of the first machine. The symbol NONE stands above the whole output. */
typedef struct {
    Expr expr;
    uint32_t parent, number; /* it is that operand of its parent */
    uint32_t first_operand;
} Position;

typedef struct {
    Draft draft;
    const Profile *first, *second;
    CallSites sites;
    uint32_t filler;
    Map needed; /* the states and parameters found so far to matter */
    bool grew;

    /* The rule being made. */
    uint32_t state;
    VEC(Position) positions;
    Map values;
    uint32_t cuts;
} Product;

static const char *find_sites(CallSites *sites, const Machine *machine, const Rule *rule,
                              uint32_t expression) {
    Arena *arena = sites->keys.arena;
    const Expr *expr = machine_expr(machine, expression);
    if (expr->kind == EXPR_CALL) {
        uint32_t child = expr->child == STAY ? 0 : expr->child;
        if (intern(&sites->keys, SPAN(rule_symbol(rule), expr->index, child)) < sites->calls.size)
            return arena_printf(
                arena, "%s is called twice on one subtree of %s", machine->states.at[expr->index].name,
                rule->match == MATCH_ANY ? "its input" : symbol_name(machine->context, rule->key));
        PUSH(arena, sites->calls, expression);
        PUSH(arena, sites->callers, rule->state);
    }
    const char *repeat = NULL;
    for (uint32_t i = 0; expr->has_calls && !repeat && i < expr->operands.size; i++)
        repeat = find_sites(sites, machine, rule, expr->operands.at[i]);
    return repeat;
}

static const char *find_all_sites(CallSites *sites, const Machine *machine) {
    const char *repeat = NULL;
    for (uint32_t i = 0; !repeat && i < machine->rules.size; i++)
        repeat = find_sites(sites, machine, &machine->rules.at[i], machine->rules.at[i].body);
    return repeat;
}

const char *repeated_use(Arena *arena, const Profile *profile) {
    return find_all_sites(&(CallSites){.keys.arena = arena}, profile->machine);
}

static uint32_t attribute(Product *product, uint32_t position, uint32_t reader, uint32_t argument);

static uint32_t parameter(Product *product, uint32_t number) {
    product->grew |= map_add(&product->needed, product->state, number);
    return expr_variable(product->draft.machine, number);
}

/* An expression of a rule of `reader`, applied at a position. */
static uint32_t evaluate(Product *product, uint32_t expression, uint32_t position, uint32_t reader) {
    const Expr *expr = machine_expr(product->second->machine, expression);
    if (expr->kind == EXPR_VARIABLE)
        return attribute(product, position, reader, expr->index);
    if (expr->kind == EXPR_CALL)
        return attribute(
            product, product->positions.at[position].first_operand + (expr->child == STAY ? 0 : expr->child),
            expr->index, RESULT);
    uint32_t *operands = ALLOC(product->draft.arena, uint32_t, expr->operands.size);
    draft_descend(&product->draft);
    for (uint32_t i = 0; i < expr->operands.size; i++)
        operands[i] = evaluate(product, expr->operands.at[i], position, reader);
    draft_ascend(&product->draft);
    return draft_like(&product->draft, expr, (Span){operands, expr->operands.size});
}

/* The call of (f, `reader`, `place`, `argument`), where the position holds a call of f. */
static uint32_t call(Product *product, uint32_t position, uint32_t reader, uint32_t place,
                     uint32_t argument) {
    Draft *draft = &product->draft;
    Position at = product->positions.at[position];
    State callee = product->first->machine->states.at[at.expr.index];
    uint32_t readers = product->second->machine->states.size, most = product->second->parameters;
    uint32_t results = callee.parameters * readers, count = results + readers * most;
    const char *suffix = product->second->machine->states.at[reader].name;
    if (argument != RESULT)
        suffix = arena_printf(draft->arena, "%u.%s.%u", place + 1, suffix, argument + 1);
    uint32_t state = draft_state(draft, SPAN(at.expr.index, reader, place, argument),
                                 (State){callee.name, count, 1}, suffix);
    uint32_t *arguments = ALLOC(draft->arena, uint32_t, count);
    for (uint32_t i = 0; i < count; i++)
        if (map_get(&product->needed, state, i) == NONE)
            arguments[i] = product->filler;
        else if (i < results)
            arguments[i] = attribute(product, at.first_operand + i / readers, i % readers, RESULT);
        else if (most)
            arguments[i] = attribute(product, position, (i - results) / most, (i - results) % most);
    return expr_call(draft->machine, state, at.expr.child, arguments);
}

static uint32_t synthesized(Product *product, uint32_t position, uint32_t reader) {
    const Machine *second = product->second->machine;
    Expr expr = product->positions.at[position].expr;
    if (expr.kind == EXPR_VARIABLE)
        return parameter(product, expr.index * second->states.size + reader);
    if (expr.kind == EXPR_CALL)
        return call(product, position, reader, NONE, RESULT);
    Rules rules = {0};
    if (expr.kind == EXPR_NODE)
        rules = spelt_rules(second, reader, expr.index);
    return rules.next == rules.end ? expr_fail(product->draft.machine, 1)
                                   : evaluate(product, rules.next->body, position, reader);
}

static uint32_t inherited(Product *product, uint32_t position, uint32_t reader, uint32_t argument) {
    const Machine *second = product->second->machine;
    Position at = product->positions.at[position];
    if (at.parent == NONE) {
        const uint32_t *key = draft_key(&product->draft, product->state).at;
        uint32_t results = product->first->machine->states.at[key[0]].parameters * second->states.size;
        if (key[3] == RESULT && key[1] != reader)
            return product->filler;
        return parameter(product, results + reader * product->second->parameters + argument);
    }
    Expr parent = product->positions.at[at.parent].expr;
    if (parent.kind == EXPR_CALL)
        return call(product, at.parent, reader, at.number, argument);
    uint32_t site = intern_find(&product->sites.keys, SPAN(parent.index, reader, at.number), EMPTY_SPAN);
    if (site == NONE)
        return product->filler;
    return evaluate(product, machine_expr(second, product->sites.calls.at[site])->operands.at[argument],
                    at.parent, product->sites.callers.at[site]);
}

/* No attribute truly depends on itself, so where one seems to, that argument is never used and a filler will
 * do. A value with such a cut in it holds only below the attribute that was cut, and is not remembered. */
static uint32_t attribute(Product *product, uint32_t position, uint32_t reader, uint32_t argument) {
    uint32_t name = reader * (product->second->parameters + 1) + (argument == RESULT ? 0 : argument + 1);
    uint32_t value = map_get(&product->values, position, name), cuts = product->cuts;
    if (value == BUSY) {
        product->cuts++;
        return product->filler;
    }
    if (value != NONE && value != FORGOTTEN)
        return value;
    map_put(&product->values, position, name, BUSY);
    draft_descend(&product->draft);
    value = argument == RESULT ? synthesized(product, position, reader)
                               : inherited(product, position, reader, argument);
    draft_ascend(&product->draft);
    map_put(&product->values, position, name, cuts == product->cuts ? value : FORGOTTEN);
    return value;
}

static void begin_rule(Product *product, uint32_t state, Expr root) {
    Arena *arena = product->draft.arena;
    product->state = state;
    product->values = (Map){.arena = arena};
    product->positions.size = 0;
    PUSH(arena, product->positions, (Position){root, NONE, 0, 1});
    for (uint32_t i = 0; i < product->positions.size; i++) {
        Span operands = product->positions.at[i].expr.operands;
        product->positions.at[i].first_operand = product->positions.size;
        for (uint32_t j = 0; j < operands.size; j++)
            PUSH(arena, product->positions,
                 (Position){*machine_expr(product->first->machine, operands.at[j]), i, j, 0});
        context_spend(product->draft.machine->context, 1);
    }
}

static void add_axiom(Product *product) {
    Expr output = {.kind = EXPR_CALL, .index = product->first->machine->start, .child = STAY};
    begin_rule(product, 0, product->second->axiom ? (Expr){.kind = EXPR_NODE, .index = NONE} : output);
    if (product->second->axiom)
        PUSH(product->draft.arena, product->positions, (Position){output, 0, 0, 0});
    draft_rule(&product->draft, 0, (Rule){.match = MATCH_ANY},
               attribute(product, 0, product->second->machine->start, RESULT));
}

static void add_rule(Product *product, uint32_t state, const Rule *rule) {
    const uint32_t *key = draft_key(&product->draft, state).at;
    begin_rule(product, state, *machine_expr(product->first->machine, rule->body));
    uint32_t position = key[3] == RESULT ? 0 : NONE;
    for (uint32_t i = 0; position == NONE && i < product->positions.size; i++)
        if (product->positions.at[i].expr.kind == EXPR_VARIABLE &&
            product->positions.at[i].expr.index == key[2])
            position = i;
    draft_rule(&product->draft, state, *rule,
               position == NONE ? product->filler : attribute(product, position, key[1], key[3]));
}

Machine *macro_product(Arena *arena, const Profile *first, const Profile *second) {
    Product product = {draft_new(arena), first, second, .sites.keys.arena = arena, .needed.arena = arena};
    Draft *draft = &product.draft;
    product.filler = draft_filler(draft, second->machine);
    find_all_sites(&product.sites, second->machine);
    draft_state(draft, SPAN(first->machine->start, NONE, NONE, RESULT), (State){"main", 0, 1}, NULL);
    const Rule *rule = NULL;
    do {
        product.grew = false;
        draft->machine->rules.size = 0;
        add_axiom(&product);
        for (uint32_t state = 1; draft_has_state(draft, state); state++)
            FOR_STATE_RULES (rule, first->machine, draft_key(draft, state).at[0])
                add_rule(&product, state, rule);
    } while (product.grew);
    return draft_tidy(arena, draft, first->alphabet);
}
