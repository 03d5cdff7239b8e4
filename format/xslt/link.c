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
