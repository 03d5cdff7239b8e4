#include "format/xslt/ghost.h"

#include "format/xslt/code.h"
#include "format/xslt/task.h"

/* A tree of the type: any of the set `content`, or else `symbol` over one of each set. */
typedef struct {
    Symbol symbol;
    uint32_t content, next;
} Vertex;

typedef struct {
    uint32_t state;
    Vertex vertex;
} Ghost;

static Code ghost_rule(Translator *tr, const void *record, Symbol symbol);
static const TaskKind GHOST_TASK = {"ghost", sizeof(Ghost), ghost_rule};

/* A proof lists each call that stays once for every transition at which it is made. So a ghost is not started
 * where it is needed, but at the end of that list, which many nodes share. */
static Code away_rule(Translator *tr, const void *record, Symbol symbol);
static const TaskKind AWAY_TASK = {"away", sizeof(uint32_t), away_rule};

static Code away_rule(Translator *tr, const void *record, Symbol symbol) {
    if (symbol_rank(tr->context, symbol) == 2)
        return task_call(tr, task_state(tr, &AWAY_TASK, record, SEES_LIST, false), 1, HOLE);
    return task_call(tr, *(const uint32_t *)record, STAY, HOLE);
}

static uint32_t ghost_state(Translator *tr, uint32_t state, Vertex vertex) {
    Task task = tr->round.tasks->all.at[state];
    if (task.kind == &AWAY_TASK)
        return intern_row(&tr->records, task.record).at[0];
    if (task.sight == SEES_TYPE)
        return state;
    if (task.sight != SEES_LIST && vertex.symbol != NONE && symbol_rank(tr->context, vertex.symbol) == 2)
        vertex.next = label_at(tr, schema_label(tr->schema, vertex.symbol))->next; /* to share the state */
    return task_state(tr, &GHOST_TASK, &(Ghost){state, vertex}, SEES_TYPE, task.looks);
}

typedef struct {
    Translator *tr;
    Vertex vertex;
    Map done;
} Haunting;

static Code haunt(Haunting *haunting, Code code) {
    Translator *tr = haunting->tr;
    Vertex vertex = haunting->vertex;
    Expr expr = *machine_expr(tr->round.machine, code);
    if (!expr.has_calls && expr.copy_rank == NONE)
        return code;
    if (map_get(&haunting->done, code, 0) != NONE)
        return map_get(&haunting->done, code, 0);
    Code *operands = ALLOC(haunting->done.arena, Code, expr.operands.size);
    for (uint32_t i = 0; i < expr.operands.size; i++)
        operands[i] = haunt(haunting, expr.operands.at[i]);
    if (expr.kind == EXPR_COPY) {
        expr.kind = EXPR_NODE;
        expr.index = vertex.symbol;
    } else if (expr.kind == EXPR_CALL) {
        Vertex child = {NONE, expr.child == 0 ? vertex.content : vertex.next, EMPTY_SET};
        expr.index = ghost_state(tr, expr.index, expr.child == STAY ? vertex : child);
        expr.child = STAY;
    }
    Code made = code_build(tr->round.machine, expr, operands);
    map_put(&haunting->done, code, 0, made);
    return made;
}

static Code rule_at(Translator *tr, Arena *scratch, uint32_t state, Vertex vertex) {
    return haunt(&(Haunting){tr, vertex, {.arena = scratch}}, task_rule(tr, state, vertex.symbol));
}

static Vertex vertex_of(Translator *tr, const Transition *move) {
    if (symbol_rank(tr->context, move->symbol) != 2)
        return (Vertex){move->symbol, EMPTY_SET, EMPTY_SET};
    return (Vertex){move->symbol, intern(&tr->schema->sets, SPAN(move->children[0])),
                    intern(&tr->schema->sets, SPAN(move->children[1]))};
}

static Code ghost_rule(Translator *tr, const void *record, Symbol symbol) {
    (void)symbol;
    const Ghost *ghost = record;
    Task task = tr->round.tasks->all.at[ghost->state];
    Arena *scratch = arena_new(tr->round.arena);
    Ids moves = {0}, rules = {0};
    if (ghost->vertex.symbol != NONE || task.sight == SEES_NOTHING)
        PUSH(scratch, rules, rule_at(tr, scratch, ghost->state, ghost->vertex));
    else
        schema_moves(tr->schema, schema_set(tr->schema, ghost->vertex.content), scratch, &moves);
    for (uint32_t i = 0; i < moves.size; i++) {
        Code rule =
            rule_at(tr, scratch, ghost->state, vertex_of(tr, &tr->schema->type->transitions.at[moves.at[i]]));
        if (rule != NEVER && rule != NO_WAY)
            PUSH(scratch, rules, rule);
    }
    ids_make_set(&rules);
    Code rule = expr_choice(tr->round.machine, !task.looks, ids_span(rules));
    arena_free(scratch);
    return rule;
}

Code ghost_call(Translator *tr, uint32_t state, uint32_t label) {
    if (label == LABEL_FOREIGN)
        return task_call(tr, state, STAY, HOLE);
    const Label *at = label_at(tr, label);
    uint32_t ghost = ghost_state(tr, state, (Vertex){at->symbol, at->content, at->next});
    return task_call(tr, task_state(tr, &AWAY_TASK, &ghost, SEES_LIST, false), STAY, HOLE);
}
