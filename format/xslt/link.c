#include "format/xslt/link.h"

#include "format/xslt/code.h"
#include "format/xslt/task.h"

/* A state of the machine, on a child or on a state of the type. */
typedef struct {
    uint32_t state, on;
} Visit;

typedef VEC(Visit) Visits;

typedef struct {
    Translator *tr;
    Arena *arena;
    Map visited, added;
    Visits pending;
    Map needs_of;      /* by state and symbol */
    VEC(Visits) needs; /* the calls on children, through any calls that stay */
    Ids expression_marks, state_marks, stack;
    uint32_t mark;
} Linker;

static bool first_time(Linker *linker, Ids *marks, uint32_t item) {
    ids_fill(linker->arena, marks, item + 1, 0);
    bool is_new = marks->at[item] != linker->mark;
    marks->at[item] = linker->mark;
    return is_new;
}

static void push_rule(Linker *linker, uint32_t state, Symbol symbol) {
    Translator *tr = linker->tr;
    Sight sight = tr->round.tasks->all.at[state].sight;
    bool is_blind = sight == SEES_NOTHING || sight == SEES_TYPE;
    if (!first_time(linker, &linker->state_marks, state))
        return;
    bool is_new = map_add(&linker->added, state, is_blind ? NONE : symbol);
    if (!is_new && sight == SEES_TYPE)
        return;
    Code body = task_rule(tr, state, symbol);
    PUSH(linker->arena, linker->stack, body);
    if (is_new)
        machine_add_rule(tr->round.machine, (Rule){.state = state,
                                                   .match = is_blind ? MATCH_ANY : MATCH_SYMBOL,
                                                   .key = is_blind ? 0 : symbol,
                                                   .body = body});
}

static Visits needs_of(Linker *linker, uint32_t state, Symbol symbol) {
    uint32_t known = map_get(&linker->needs_of, state, symbol);
    if (known != NONE)
        return linker->needs.at[known];
    Visits needs = {0};
    linker->mark++;
    for (push_rule(linker, state, symbol); linker->stack.size; context_spend(linker->tr->context, 1)) {
        Code code = POP(linker->stack);
        Expr expr = *machine_expr(linker->tr->round.machine, code);
        if (!expr.has_calls || !first_time(linker, &linker->expression_marks, code))
            continue;
        ids_append(linker->arena, &linker->stack, expr.operands);
        if (expr.kind == EXPR_CALL && expr.child == STAY)
            push_rule(linker, expr.index, symbol);
        else if (expr.kind == EXPR_CALL)
            PUSH(linker->arena, needs, (Visit){expr.index, expr.child});
    }
    map_put(&linker->needs_of, state, symbol, linker->needs.size);
    PUSH(linker->arena, linker->needs, needs);
    return needs;
}

static void visit(Linker *linker, uint32_t state, uint32_t on) {
    if (map_add(&linker->visited, state, on))
        PUSH(linker->arena, linker->pending, (Visit){state, on});
}

void link_reachable(Translator *tr, uint32_t start) {
    const Automaton *type = tr->schema->type;
    Arena *scratch = arena_new(tr->round.arena);
    Linker linker = {.tr = tr,
                     .arena = scratch,
                     .visited.arena = scratch,
                     .added.arena = scratch,
                     .needs_of.arena = scratch};
    for (uint32_t i = 0; i < type->finals.size; i++)
        visit(&linker, start, type->finals.at[i]);
    for (uint32_t next = 0; next < linker.pending.size; next++) {
        Visit at = linker.pending.at[next];
        Span moves = group_of(type->incoming, at.on), epsilons = group_of(type->epsilon_to, at.on);
        for (uint32_t i = 0; i < epsilons.size; i++)
            visit(&linker, at.state, type->epsilons.at[epsilons.at[i]].from);
        for (uint32_t i = 0; i < moves.size; i++) {
            const Transition *move = &type->transitions.at[moves.at[i]];
            Visits needs = needs_of(&linker, at.state, move->symbol);
            for (uint32_t j = 0; j < needs.size; j++)
                visit(&linker, needs.at[j].state, move->children[needs.at[j].on]);
            context_spend(tr->context, 1 + needs.size);
        }
    }
    arena_free(scratch);
}

typedef struct {
    const Machine *draft;
    Machine *machine;
    Arena *arena;
    uint32_t *states, *expressions; /* by those of the draft */
} Copier;

static uint32_t copy_state(Copier *copier, uint32_t state) {
    State old = copier->draft->states.at[state];
    if (copier->states[state] == NONE)
        copier->states[state] = machine_add_state(
            copier->machine, arena_printf(copier->arena, "%s%u", old.name, copier->machine->states.size),
            old.parameters, old.width);
    return copier->states[state];
}

static uint32_t copy_expression(Copier *copier, uint32_t expression) {
    if (copier->expressions[expression] != NONE)
        return copier->expressions[expression];
    Expr expr = *machine_expr(copier->draft, expression);
    uint32_t *operands = ALLOC(copier->arena, uint32_t, expr.operands.size);
    for (uint32_t i = 0; i < expr.operands.size; i++)
        operands[i] = copy_expression(copier, expr.operands.at[i]);
    if (expr.kind == EXPR_CALL)
        expr.index = copy_state(copier, expr.index);
    return copier->expressions[expression] = code_build(copier->machine, expr, operands);
}

/* By state and rank: the body that most symbols have. It can serve all that have no rule, as no input leads
 * there. */
static Map commonest_bodies(Arena *arena, const Machine *draft) {
    Map best = {.arena = arena}, counts = {.arena = arena};
    for (uint32_t i = 0; i < draft->rules.size; i++) {
        Rule rule = draft->rules.at[i];
        if (rule.match != MATCH_SYMBOL)
            continue;
        uint32_t rank = symbol_rank(draft->context, rule.key), kind = 2 * rule.state + (rank != 0);
        uint32_t count = map_get(&counts, kind, rule.body) + 1, leader = map_get(&best, rule.state, rank);
        map_put(&counts, kind, rule.body, count);
        if (count && (leader == NONE || count > map_get(&counts, kind, leader)))
            map_put(&best, rule.state, rank, rule.body);
    }
    return best;
}

Machine *link_machine(Arena *arena, const Machine *draft, uint32_t start) {
    Arena *scratch = arena_new(arena);
    Machine *machine = machine_new(arena);
    Copier copier = {draft, machine, scratch, arena_nones(scratch, draft->states.size),
                     arena_nones(scratch, draft->expressions.size)};
    machine->approximate = true;
    machine->start = machine_add_state(machine, "start", 0, 1);
    uint32_t nil = expr_node(machine, symbol_named(machine->context, XML_NIL, 0), NULL);
    machine_add_rule(machine, (Rule){.state = machine->start,
                                     .match = MATCH_ANY,
                                     .body = expr_call(machine, copy_state(&copier, start), STAY, &nil)});
    Map commonest = commonest_bodies(scratch, draft);
    for (uint32_t i = 0; i < draft->rules.size; i++) {
        Rule rule = draft->rules.at[i];
        if (rule.match == MATCH_SYMBOL &&
            map_get(&commonest, rule.state, symbol_rank(draft->context, rule.key)) == rule.body) {
            rule.match = MATCH_OTHER;
            rule.key = symbol_rank(draft->context, rule.key);
        }
        rule.state = copy_state(&copier, rule.state);
        rule.body = copy_expression(&copier, rule.body);
        machine_add_rule(machine, rule);
    }
    arena_free(scratch);
    machine_finish(machine);
    return machine;
}
