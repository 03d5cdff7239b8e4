#include "prover/search/lazy.h"

#include "core/map.h"

/* A thunk is a row: its kind, then two numbers. Its head is the thunk that writes its root or its tuple. */
typedef enum {
    THUNK_INPUT,      /* a tree */
    THUNK_EXPRESSION, /* an expression and a frame */
    THUNK_CALL,       /* a state and a frame */
    THUNK_COMPONENT,  /* a position and the thunk of a tuple */
} ThunkKind;

/* In place of a head. */
#define UNFORCED NONE
#define FAILED (NONE - 1)
#define FORCING (NONE - 2)

typedef struct {
    Arena *arena;
    Context *context;
    Pipeline stages;
    Interner thunks;
    Interner frames; /* stage, the thunk of the node, then one for each variable */
    Ids heads;       /* by thunk */
    Ids stack, row;
} Lazy;

static uint32_t make_thunk(Lazy *lazy, ThunkKind kind, uint32_t first, uint32_t second) {
    uint32_t thunk = intern(&lazy->thunks, SPAN(kind, first, second));
    if (thunk == lazy->heads.size)
        PUSH(lazy->arena, lazy->heads, kind == THUNK_INPUT ? thunk : UNFORCED);
    context_spend(lazy->context, 1);
    return thunk;
}

static const Machine *machine_of(const Lazy *lazy, uint32_t frame) {
    return lazy->stages.at[intern_row(&lazy->frames, frame).at[0]];
}

static uint32_t node_of(const Lazy *lazy, uint32_t frame) {
    return intern_row(&lazy->frames, frame).at[1];
}

static uint32_t suspend(Lazy *lazy, uint32_t expression, uint32_t frame) {
    const Expr *expr = machine_expr(machine_of(lazy, frame), expression);
    return expr->kind == EXPR_VARIABLE ? intern_tail(&lazy->frames, frame, 2).at[expr->index]
                                       : make_thunk(lazy, THUNK_EXPRESSION, expression, frame);
}

static Symbol head_symbol(const Lazy *lazy, uint32_t head) {
    for (;;) {
        const uint32_t *row = intern_row(&lazy->thunks, head).at;
        if (row[0] == THUNK_INPUT)
            return tree_symbol(lazy->context, row[1]);
        const Expr *expr = machine_expr(machine_of(lazy, row[2]), row[1]);
        if (expr->kind == EXPR_NODE)
            return expr->index;
        head = lazy->heads.at[node_of(lazy, row[2])];
    }
}

static uint32_t head_child(Lazy *lazy, uint32_t head, uint32_t child) {
    const uint32_t *row = intern_row(&lazy->thunks, head).at;
    if (row[0] == THUNK_INPUT)
        return make_thunk(lazy, THUNK_INPUT, tree_children(lazy->context, row[1]).at[child], 0);
    return suspend(lazy, machine_expr(machine_of(lazy, row[2]), row[1])->operands.at[child], row[2]);
}

/* The head, or FAILED; or UNFORCED, where the thunk has been put on the stack to be worked out first. */
static uint32_t demand(Lazy *lazy, uint32_t thunk) {
    uint32_t head = lazy->heads.at[thunk];
    if (head == UNFORCED) {
        lazy->heads.at[thunk] = FORCING;
        PUSH(lazy->arena, lazy->stack, thunk);
    }
    return head == FORCING ? FAILED : head;
}

static uint32_t force_rules(Lazy *lazy, uint32_t state, uint32_t frame) {
    uint32_t node = demand(lazy, node_of(lazy, frame));
    if (node >= FAILED)
        return node;
    const Rule *rule = NULL;
    FOR_RULES (rule, machine_of(lazy, frame), state, head_symbol(lazy, node)) {
        uint32_t head = demand(lazy, suspend(lazy, rule->body, frame));
        if (head != FAILED)
            return head;
    }
    return FAILED;
}

static uint32_t force_call(Lazy *lazy, const Expr *call, uint32_t frame) {
    uint32_t node = lazy->heads.at[node_of(lazy, frame)];
    if (call->child != STAY)
        node = head_child(lazy, node, call->child);
    lazy->row.size = 0;
    for (uint32_t i = 0; i < call->operands.size; i++)
        PUSH(lazy->arena, lazy->row, suspend(lazy, call->operands.at[i], frame));
    uint32_t callee =
        intern_pair(&lazy->frames, SPAN(intern_row(&lazy->frames, frame).at[0], node), ids_span(lazy->row));
    return demand(lazy, make_thunk(lazy, THUNK_CALL, call->index, callee));
}

/* A let that binds nothing is a test, and is the only strict one. */
static uint32_t force_let(Lazy *lazy, const Expr *let, uint32_t frame) {
    uint32_t bound = suspend(lazy, let->operands.at[0], frame);
    uint32_t width = machine_expr(machine_of(lazy, frame), let->operands.at[0])->width;
    uint32_t test = width ? 0 : demand(lazy, bound);
    if (test >= FAILED)
        return test;
    lazy->row.size = 0;
    for (uint32_t i = 0; i < width; i++)
        PUSH(lazy->arena, lazy->row, width == 1 ? bound : make_thunk(lazy, THUNK_COMPONENT, i, bound));
    Span outer = {intern_row(&lazy->frames, frame).at, 2 + let->index};
    return demand(lazy,
                  suspend(lazy, let->operands.at[1], intern_pair(&lazy->frames, outer, ids_span(lazy->row))));
}

static uint32_t try_to_force(Lazy *lazy, uint32_t thunk) {
    const uint32_t *row = intern_row(&lazy->thunks, thunk).at;
    if (row[0] == THUNK_CALL)
        return force_rules(lazy, row[1], row[2]);
    if (row[0] == THUNK_COMPONENT) {
        uint32_t tuple = demand(lazy, row[2]);
        return tuple >= FAILED ? tuple : demand(lazy, head_child(lazy, tuple, row[1]));
    }
    const Expr *expr = machine_expr(machine_of(lazy, row[2]), row[1]);
    if (expr->kind == EXPR_CALL)
        return force_call(lazy, expr, row[2]);
    if (expr->kind == EXPR_LET)
        return force_let(lazy, expr, row[2]);
    uint32_t head = expr->kind == EXPR_CHOICE ? FAILED : thunk;
    for (uint32_t i = 0; i < expr->operands.size && head == FAILED; i++)
        head = demand(lazy, suspend(lazy, expr->operands.at[i], row[2]));
    return head;
}

static uint32_t force(Lazy *lazy, uint32_t thunk) {
    demand(lazy, thunk);
    while (lazy->stack.size) {
        uint32_t next = LAST(lazy->stack), head = try_to_force(lazy, next);
        if (head != UNFORCED)
            lazy->heads.at[POP(lazy->stack)] = head;
    }
    return lazy->heads.at[thunk];
}

typedef struct {
    Lazy *lazy;
    Tree hole; /* NONE where every part is to be forced */
    Map trees; /* by head */
    Ids pending, children;
    bool failed;
} Reading;

/* NONE where the tree has been put among the pending. */
static Tree read_part(Reading *reading, uint32_t thunk) {
    Lazy *lazy = reading->lazy;
    uint32_t head = reading->hole == NONE ? force(lazy, thunk) : lazy->heads.at[thunk];
    reading->failed |= head >= FAILED && reading->hole == NONE;
    if (head >= FAILED)
        return reading->hole;
    Tree tree = map_get(&reading->trees, head, 0);
    if (tree == NONE)
        PUSH(lazy->arena, reading->pending, head);
    return tree;
}

/* A stay call can make a node its own descendant; then the pending grow until the effort runs out. */
static Tree read_tree(Lazy *lazy, uint32_t root, Tree hole) {
    Reading reading = {lazy, hole, .trees.arena = lazy->arena};
    read_part(&reading, root);
    while (reading.pending.size && !reading.failed) {
        uint32_t head = LAST(reading.pending), waiting = reading.pending.size;
        Symbol symbol = head_symbol(lazy, head);
        reading.children.size = 0;
        for (uint32_t i = 0; i < symbol_rank(lazy->context, symbol); i++)
            PUSH(lazy->arena, reading.children, read_part(&reading, head_child(lazy, head, i)));
        context_spend(lazy->context, 1);
        if (reading.pending.size == waiting && !reading.failed)
            map_put(&reading.trees, POP(reading.pending), 0,
                    tree_make(lazy->context, symbol, reading.children.at));
    }
    return reading.failed ? NONE : read_part(&reading, root);
}

Ids lazy_run(Arena *arena, Pipeline stages, Tree input, Tree hole) {
    Arena *scratch = arena_new(arena);
    Lazy lazy = {scratch, arena_context(arena), stages, .thunks.arena = scratch, .frames.arena = scratch};
    Ids trees = {0};
    uint32_t root = make_thunk(&lazy, THUNK_INPUT, input, 0);
    for (uint32_t stage = 0; stage < stages.size; stage++) {
        root =
            make_thunk(&lazy, THUNK_CALL, stages.at[stage]->start, intern(&lazy.frames, SPAN(stage, root)));
        PUSH(arena, trees, root);
    }
    Tree last = read_tree(&lazy, root, NONE);
    if (last == NONE)
        trees.size = 0;
    for (uint32_t stage = 0; stage < trees.size; stage++)
        trees.at[stage] = stage + 1 < trees.size ? read_tree(&lazy, trees.at[stage], hole) : last;
    arena_free(scratch);
    return trees;
}
