#include "format/xslt/assemble.h"

#include "format/xslt/code.h"

/* They keep a rule well within MAX_EXPRESSION_DEPTH. */
enum { MAX_UNFOLDED_SIZE = 24, MAX_UNFOLDINGS = 16, MAX_NESTED_UNFOLDINGS = 4, MAX_ARGUMENT_DEPTH = 100 };

typedef struct {
    uint32_t state;
    bool is_last; /* nothing follows its output */
} Version;

typedef struct {
    const Machine *draft;
    Machine *machine;
    Arena *arena;
    Groups rules;          /* of the draft, by state */
    Map bodies;            /* the same, by state and symbol, or NONE for any */
    Map states;            /* by version */
    VEC(Version) versions; /* by state of the machine */
    uint32_t *constants;   /* by expression of the draft that has no call or variable */
    uint32_t nil;

    /* Of the rule at hand. */
    Symbol symbol;
    uint32_t parameters, unfoldings, nesting;
} Assembler;

static uint32_t state_of(Assembler *assembler, Version version) {
    if (map_get(&assembler->states, version.state, version.is_last) == NONE) {
        State old = assembler->draft->states.at[version.state];
        const char *name = arena_printf(assembler->arena, "%s%u", old.name, assembler->versions.size);
        map_put(&assembler->states, version.state, version.is_last,
                machine_add_state(assembler->machine, name, version.is_last ? 0 : old.parameters, old.width));
        PUSH(assembler->arena, assembler->versions, version);
    }
    return map_get(&assembler->states, version.state, version.is_last);
}

/* Counts nodes and HOLEs, until there are too many nodes. */
static void measure(const Machine *draft, Code code, uint32_t *size, uint32_t *holes) {
    const Expr *expr = machine_expr(draft, code);
    ++*size;
    *holes += code == HOLE;
    for (uint32_t i = 0;
         i < expr->operands.size && (expr->scope || expr->has_calls) && *size <= MAX_UNFOLDED_SIZE; i++)
        measure(draft, expr->operands.at[i], size, holes);
}

/* The body to put in place of a call, or NONE. */
static Code unfolding_of(const Assembler *assembler, const Expr *call, uint32_t argument) {
    if (call->child != STAY || !call->width || assembler->unfoldings == MAX_UNFOLDINGS ||
        assembler->nesting == MAX_NESTED_UNFOLDINGS)
        return NONE;
    Code body = map_get(&assembler->bodies, call->index, assembler->symbol);
    if (body == NONE)
        body = map_get(&assembler->bodies, call->index, NONE);
    uint32_t size = 0, holes = 0, depth = machine_expr(assembler->machine, argument)->depth;
    if (body != NONE)
        measure(assembler->draft, body, &size, &holes);
    return size <= MAX_UNFOLDED_SIZE && depth <= (holes <= 1 ? MAX_ARGUMENT_DEPTH : 2) ? body : NONE;
}

static uint32_t emit(Assembler *assembler, Code code, uint32_t rest);

static uint32_t emit_call(Assembler *assembler, const Expr *call, uint32_t rest) {
    uint32_t argument = call->width ? emit(assembler, call->operands.at[0], rest) : NONE;
    Code body = unfolding_of(assembler, call, argument);
    if (body == NONE)
        return expr_call(assembler->machine,
                         state_of(assembler, (Version){call->index, argument == assembler->nil}), call->child,
                         &argument);
    assembler->unfoldings++;
    assembler->nesting++;
    uint32_t unfolded = emit(assembler, body, argument);
    assembler->nesting--;
    return unfolded;
}

/* With `rest` for HOLE, which is sound since a parameter is passed by name. */
static uint32_t emit(Assembler *assembler, Code code, uint32_t rest) {
    Expr expr = *machine_expr(assembler->draft, code);
    if (code == HOLE || assembler->constants[code] != NONE)
        return code == HOLE ? rest : assembler->constants[code];
    if (expr.kind == EXPR_CALL)
        return emit_call(assembler, &expr, rest);
    uint32_t pair[2], *operands = expr.operands.size <= COUNT_OF(pair)
                                      ? pair
                                      : ALLOC(assembler->arena, uint32_t, expr.operands.size);
    for (uint32_t i = 0; i < expr.operands.size; i++)
        operands[i] = emit(assembler, expr.operands.at[i], rest);
    if (expr.kind == EXPR_LET)
        expr.index = min_u32(expr.index, assembler->parameters);
    uint32_t made = code_build(assembler->machine, expr, operands);
    if (!expr.scope && !expr.has_calls)
        assembler->constants[code] = made;
    return made;
}

/* The body that most symbols of a rank have can serve all that have no rule, as no input leads there. */
static void share_commonest(Assembler *assembler, uint32_t first, uint32_t rank) {
    Machine *machine = assembler->machine;
    Arena *scratch = arena_new(assembler->arena);
    Map counts = {.arena = scratch};
    uint32_t best = NONE, most = 0;
    for (uint32_t i = first; i < machine->rules.size; i++) {
        Rule rule = machine->rules.at[i];
        if (rule.match != MATCH_SYMBOL || symbol_rank(machine->context, rule.key) != rank)
            continue;
        uint32_t others = map_get(&counts, rule.body, 0) + 1; /* NONE becomes 0 */
        map_put(&counts, rule.body, 0, others);
        best = others > most ? rule.body : best;
        most = max_u32(most, others);
    }
    for (Rule *rule = machine->rules.at + first; rule < machine->rules.at + machine->rules.size; rule++)
        if (rule->match == MATCH_SYMBOL && rule->body == best &&
            symbol_rank(machine->context, rule->key) == rank)
            *rule = (Rule){.state = rule->state, .match = MATCH_OTHER, .key = rank, .body = best};
    arena_free(scratch);
}

static void emit_state(Assembler *assembler, uint32_t state) {
    Machine *machine = assembler->machine;
    Version version = assembler->versions.at[state];
    Span rules = group_of(assembler->rules, version.state);
    uint32_t first = machine->rules.size;
    assembler->parameters = machine->states.at[state].parameters;
    for (uint32_t i = 0; i < rules.size; i++) {
        Rule rule = assembler->draft->rules.at[rules.at[i]];
        assembler->symbol = rule.match == MATCH_SYMBOL ? rule.key : NONE;
        assembler->unfoldings = 0;
        rule.state = state;
        rule.body =
            emit(assembler, rule.body, assembler->parameters ? expr_variable(machine, 0) : assembler->nil);
        machine_add_rule(machine, rule);
    }
    for (uint32_t rank = 0; rank <= 2 && rules.size > 1; rank += 2)
        share_commonest(assembler, first, rank);
}

Machine *assemble_machine(Arena *arena, const Machine *draft, uint32_t start) {
    Arena *scratch = arena_new(arena);
    Machine *machine = machine_new(arena);
    Assembler assembler = {draft,
                           machine,
                           scratch,
                           .bodies.arena = scratch,
                           .states.arena = scratch,
                           .constants = arena_nones(scratch, draft->expressions.size),
                           .nil = expr_node(machine, symbol_named(machine->context, XML_NIL, 0), NULL)};
    Ids owners = {0};
    for (uint32_t i = 0; i < draft->rules.size; i++) {
        Rule rule = draft->rules.at[i];
        PUSH(scratch, owners, rule.state);
        map_put(&assembler.bodies, rule.state, rule.match == MATCH_SYMBOL ? rule.key : NONE, rule.body);
    }
    assembler.rules = group_by(scratch, draft->states.size, ids_span(owners), NULL);
    machine->approximate = true;
    machine->start = state_of(&assembler, (Version){start, true});
    for (uint32_t state = 0; state < assembler.versions.size; state++)
        emit_state(&assembler, state);
    arena_free(scratch);
    machine_finish(machine);
    return machine;
}
