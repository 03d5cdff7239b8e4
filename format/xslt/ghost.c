#include "format/xslt/ghost.h"

#include "format/xslt/code.h"
#include "format/xslt/selection.h"
#include "format/xslt/task.h"

/* Past these a clue is forgotten, which is always sound: how many a tree has, how many parts of conditions
 * one rule takes them from, and how many states of a round have any. */
enum { MAX_CLUES = 6, MAX_PARTS = 100, MAX_STATES_WITH_CLUES = 4096 };

/* A tree of the type: any of the set `content`, or else `symbol` over one of each set. */
typedef struct {
    Symbol symbol;
    uint32_t content, next;
    uint32_t clues[2]; /* sets of look-ahead states, for `content` and for `next` */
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
    if (task.sight != SEES_LIST && vertex.symbol != NONE && symbol_rank(tr->context, vertex.symbol) == 2) {
        uint32_t any = label_at(tr, schema_label(tr->schema, vertex.symbol))->next; /* to share the state */
        vertex.clues[1] = vertex.next == any ? vertex.clues[1] : 0;
        vertex.next = any;
    }
    if (tr->round.states_with_clues >= MAX_STATES_WITH_CLUES)
        vertex.clues[0] = vertex.clues[1] = 0;
    uint32_t count = tr->round.tasks->all.size;
    uint32_t ghost = task_state(tr, &GHOST_TASK, &(Ghost){state, vertex}, SEES_TYPE, task.looks);
    tr->round.states_with_clues += ghost == count && (vertex.clues[0] || vertex.clues[1]);
    return ghost;
}

/* The making of one rule of a ghost. */
typedef struct {
    Translator *tr;
    Map done; /* by code and vertex */
    uint32_t parts;
} Haunting;

/* Which of a vertex's sets of clues is about the tree that a call reads, or NONE. */
static uint32_t clues_read(Vertex vertex, Expr call) {
    return call.child == STAY && vertex.symbol == NONE ? 0 : call.child;
}

static Vertex with_clue(Translator *tr, Vertex vertex, Expr call) {
    uint32_t which = clues_read(vertex, call);
    if (which == NONE || tr->round.tasks->all.at[call.index].sight != SEES_LIST)
        return vertex;
    uint32_t clue = selection_of(tr, call.index), all = selection_union(tr, vertex.clues[which], clue);
    vertex.clues[which] = row_at(tr, all).size <= MAX_CLUES ? all : clue;
    return vertex;
}

static Code haunt(Haunting *haunting, Code code, Vertex vertex);

/* `body` under a condition. In each way that the condition can succeed, the body has its calls as clues. */
static Code haunt_if(Haunting *haunting, Condition condition, Code body, Vertex vertex) {
    Machine *machine = haunting->tr->round.machine;
    Expr test = *machine_expr(machine, condition), guarded = *machine_expr(machine, body);
    bool learns = test.has_calls && guarded.has_calls && haunting->parts + test.operands.size < MAX_PARTS;
    haunting->parts += learns ? max_u32(test.operands.size, 1) : 0;
    if (learns && test.kind == EXPR_LET)
        return haunt_if(haunting, test.operands.at[0],
                        expr_let(machine, guarded.width, test.operands.at[1], body), vertex);
    if (learns && test.kind == EXPR_CHOICE) {
        Code ways[MAX_PARTS];
        for (uint32_t i = 0; i < test.operands.size; i++)
            ways[i] = haunt_if(haunting, test.operands.at[i], body, vertex);
        return expr_choice(machine, guarded.width, (Span){ways, test.operands.size});
    }
    Condition haunted = haunt(haunting, condition, vertex);
    body = haunt(haunting, body,
                 learns && test.kind == EXPR_CALL ? with_clue(haunting->tr, vertex, test) : vertex);
    return haunted == ALWAYS ? body : expr_let(machine, guarded.width, haunted, body);
}

static Code haunt_afresh(Haunting *haunting, Expr expr, Vertex vertex) {
    Translator *tr = haunting->tr;
    if (expr.kind == EXPR_LET)
        return haunt_if(haunting, expr.operands.at[0], expr.operands.at[1], vertex);
    Code *operands = ALLOC(haunting->done.arena, Code, expr.operands.size);
    for (uint32_t i = 0; i < expr.operands.size; i++)
        operands[i] = haunt(haunting, expr.operands.at[i], vertex);
    if (expr.kind == EXPR_COPY) {
        expr.kind = EXPR_NODE;
        expr.index = vertex.symbol;
    } else if (expr.kind == EXPR_CALL) {
        uint32_t which = clues_read(vertex, expr);
        if (which != NONE && set_contains(row_at(tr, vertex.clues[which]), expr.index))
            return ALWAYS;
        if (expr.child != STAY)
            vertex = (Vertex){NONE, which ? vertex.next : vertex.content, EMPTY_SET, {vertex.clues[which]}};
        expr.index = ghost_state(tr, expr.index, vertex);
        expr.child = STAY;
    }
    return code_build(tr->round.machine, expr, operands);
}

static Code haunt(Haunting *haunting, Code code, Vertex vertex) {
    Expr expr = *machine_expr(haunting->tr->round.machine, code);
    if (!expr.has_calls && expr.copy_rank == NONE)
        return code;
    uint32_t clues = STORE(haunting->tr, vertex.clues);
    if (map_get(&haunting->done, code, clues) == NONE) {
        Code made = haunt_afresh(haunting, expr, vertex);
        map_put(&haunting->done, code, clues, made);
    }
    return map_get(&haunting->done, code, clues);
}

/* `clues` are about the vertex itself, so their rules for its symbol must succeed too. */
static Code rule_at(Translator *tr, Arena *scratch, uint32_t state, Vertex vertex, Span clues) {
    Condition all = ALWAYS;
    for (uint32_t i = 0; i < clues.size; i++)
        all = code_if(tr, all, task_rule(tr, clues.at[i], vertex.symbol));
    if (all == NEVER)
        return tr->round.tasks->all.at[state].looks ? NEVER : NO_WAY;
    Code rule = code_if(tr, all, task_rule(tr, state, vertex.symbol));
    return haunt(&(Haunting){tr, {.arena = scratch}, 0}, rule, vertex);
}

static Vertex vertex_of(Translator *tr, const Transition *move) {
    if (symbol_rank(tr->context, move->symbol) != 2)
        return (Vertex){move->symbol, EMPTY_SET, EMPTY_SET, {0}};
    return (Vertex){move->symbol,
                    intern(&tr->schema->sets, SPAN(move->children[0])),
                    intern(&tr->schema->sets, SPAN(move->children[1])),
                    {0}};
}

static Code ghost_rule(Translator *tr, const void *record, Symbol symbol) {
    (void)symbol;
    const Ghost *ghost = record;
    Task task = tr->round.tasks->all.at[ghost->state];
    Arena *scratch = arena_new(tr->round.arena);
    Ids moves = {0}, rules = {0};
    if (ghost->vertex.symbol != NONE || task.sight == SEES_NOTHING)
        PUSH(scratch, rules, rule_at(tr, scratch, ghost->state, ghost->vertex, EMPTY_SPAN));
    else
        schema_moves(tr->schema, schema_set(tr->schema, ghost->vertex.content), scratch, &moves);
    for (uint32_t i = 0; i < moves.size; i++) {
        Code rule =
            rule_at(tr, scratch, ghost->state, vertex_of(tr, &tr->schema->type->transitions.at[moves.at[i]]),
                    row_at(tr, ghost->vertex.clues[0]));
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
    uint32_t ghost = ghost_state(tr, state, (Vertex){at->symbol, at->content, at->next, {0}});
    return task_call(tr, task_state(tr, &AWAY_TASK, &ghost, SEES_LIST, false), STAY, HOLE);
}
