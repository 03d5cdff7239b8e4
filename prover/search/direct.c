#include "prover/search/direct.h"

#include "prover/search/guard.h"

/* An expression being evaluated, or with NONE the rules of the innermost call. */
typedef struct {
    uint32_t expression;
    uint32_t done; /* operands or rules started */
} Frame;

typedef struct {
    uint32_t call;
    uint32_t first_variable, first_use;
    uint32_t stays; /* calls at the same node that it is inside */
    uint32_t child;
} Activation;

typedef struct {
    Direct *direct;
    DirectOptions options;
    Arena *arena, *scratch;
    Context *context;
    const Machine *machine;
    Ids results; /* by call */
    Ids places;  /* by call: NONE while it runs, then its place among the finished */
    uint32_t finished_count;
    VEC(Frame) frames;
    VEC(Activation) activations;
    Ids stack, variables;
    VEC(DirectUse) uses;
} Runner;

static Tree current_node(const Runner *runner) {
    return intern_row(&runner->direct->calls, LAST(runner->activations).call).at[1];
}

static void start(Runner *runner, uint32_t expression) {
    const Expr *expr = machine_expr(runner->machine, expression);
    if (expr->kind == EXPR_VARIABLE)
        PUSH(runner->scratch, runner->stack,
             runner->variables.at[LAST(runner->activations).first_variable + expr->index]);
    else
        PUSH(runner->scratch, runner->frames, (Frame){expression, 0});
}

/* Ends the innermost frame, whose `count` results on the stack give way to one. */
static void give(Runner *runner, uint32_t count, uint32_t result) {
    runner->frames.size--;
    runner->stack.size -= count;
    PUSH(runner->scratch, runner->stack, result);
}

static void note_use(Runner *runner, uint32_t child, uint32_t call) {
    if (runner->options.trace)
        PUSH(runner->scratch, runner->uses, (DirectUse){child, runner->places.at[call]});
}

static void activate(Runner *runner, Activation activation) {
    activation.first_variable = runner->variables.size;
    activation.first_use = runner->uses.size;
    ids_append(runner->scratch, &runner->variables, intern_tail(&runner->direct->calls, activation.call, 2));
    PUSH(runner->scratch, runner->results, NONE);
    PUSH(runner->scratch, runner->places, NONE);
    PUSH(runner->scratch, runner->activations, activation);
    PUSH(runner->scratch, runner->frames, (Frame){NONE, 0});
}

static void deactivate(Runner *runner) {
    Direct *direct = runner->direct;
    Activation activation = POP(runner->activations);
    runner->frames.size--;
    runner->variables.size = activation.first_variable;
    runner->results.at[activation.call] = LAST(runner->stack);
    runner->places.at[activation.call] = runner->finished_count++;
    if (!runner->options.trace)
        return;
    PUSH(runner->arena, direct->finished,
         (Finished){activation.call, LAST(runner->stack), direct->uses.size});
    for (uint32_t i = activation.first_use; i < runner->uses.size; i++)
        PUSH(runner->arena, direct->uses, runner->uses.at[i]);
    runner->uses.size = activation.first_use;
    note_use(runner, activation.child, activation.call);
}

static uint32_t find_call(Runner *runner, uint32_t state, Tree node, Span arguments) {
    Interner *calls = &runner->direct->calls;
    return runner->options.dense ? intern_anchored(calls, node, SPAN(state, node), arguments)
                                 : intern_pair(calls, SPAN(state, node), arguments);
}

/* A call that would not end, by a cycle or by ever new arguments at one node, is taken to fail. */
static void make_call(Runner *runner, const Expr *expr) {
    Direct *direct = runner->direct;
    uint32_t count = expr->operands.size,
             stays = expr->child == STAY ? LAST(runner->activations).stays + 1 : 0;
    Tree node = expr->child == STAY ? current_node(runner)
                                    : tree_children(runner->context, current_node(runner)).at[expr->child];
    uint32_t call =
        stays > runner->machine->states.size
            ? NONE
            : find_call(runner, expr->index, node, ids_from(runner->stack, runner->stack.size - count));
    if (call == runner->results.size) {
        runner->frames.size--;
        runner->stack.size -= count;
        activate(runner, (Activation){.call = call, .stays = stays, .child = expr->child});
    } else if (call == NONE || runner->places.at[call] == NONE) {
        direct->unique = false;
        give(runner, count, NONE);
    } else {
        note_use(runner, expr->child, call);
        give(runner, count, runner->results.at[call]);
    }
}

static void build(Runner *runner, const Expr *expr) {
    Span operands = ids_from(runner->stack, runner->stack.size - expr->operands.size);
    Symbol symbol =
        expr->kind == EXPR_COPY ? tree_symbol(runner->context, current_node(runner)) : expr->index;
    give(runner, operands.size,
         expr->kind == EXPR_TUPLE ? intern(&runner->direct->tuples, operands)
                                  : tree_make(runner->context, symbol, operands.at));
}

/* Takes in the result of an alternative, and leaves the first output so far on the stack. True where the rest
 * need not be tried. */
static bool settle(Runner *runner, uint32_t done) {
    if (!done) {
        PUSH(runner->scratch, runner->stack, NONE);
        return false;
    }
    uint32_t result = POP(runner->stack);
    if (LAST(runner->stack) == NONE)
        LAST(runner->stack) = result;
    else if (result != NONE && result != LAST(runner->stack))
        runner->direct->unique = false;
    return LAST(runner->stack) != NONE && !runner->direct->unique;
}

static bool guard_holds(Runner *runner, Guard guard, Tree node) {
    if (guard.kind == GUARD_NONE)
        return true;
    Span children = tree_children(runner->context, node);
    Answer answer =
        guard_answer(runner->context, guard.kind, children.at[guard.left], children.at[guard.right]);
    runner->direct->unique &= answer != ANSWER_UNDECIDED;
    return answer == ANSWER_YES;
}

static void advance_rules(Runner *runner, Frame *frame) {
    Span call = intern_row(&runner->direct->calls, LAST(runner->activations).call);
    /* Once rules have been started, `done` is one past the number of the last. */
    if (!settle(runner, frame->done)) {
        const Rule *rule = NULL;
        FOR_RULES (rule, runner->machine, call.at[0], tree_symbol(runner->context, call.at[1])) {
            uint32_t number = (uint32_t)(rule - runner->machine->rules.at);
            if (number >= frame->done && guard_holds(runner, rule->guard, call.at[1])) {
                frame->done = number + 1;
                start(runner, rule->body);
                return;
            }
        }
    }
    deactivate(runner);
}

/* The variables' old values wait on the stack while the body runs. */
static void advance_let(Runner *runner, Frame *frame, const Expr *expr) {
    uint32_t width = machine_expr(runner->machine, expr->operands.at[0])->width;
    uint32_t first = LAST(runner->activations).first_variable + expr->index, done = frame->done++;
    if (done == 0) {
        start(runner, expr->operands.at[0]);
    } else if (done == 2) {
        for (uint32_t i = 0; i < width; i++)
            runner->variables.at[first + i] = runner->stack.at[runner->stack.size - 1 - width + i];
        give(runner, width + 1, LAST(runner->stack));
    } else if (LAST(runner->stack) == NONE) {
        give(runner, 1, NONE);
    } else {
        uint32_t bound = POP(runner->stack);
        Span trees = width == 1 ? (Span){&bound, 1} : intern_row(&runner->direct->tuples, bound);
        ids_fill(runner->scratch, &runner->variables, first + width, NONE);
        for (uint32_t i = 0; i < width; i++) {
            PUSH(runner->scratch, runner->stack, runner->variables.at[first + i]);
            runner->variables.at[first + i] = trees.at[i];
        }
        start(runner, expr->operands.at[1]);
    }
}

static void advance(Runner *runner) {
    Frame *frame = &LAST(runner->frames);
    if (frame->expression == NONE) {
        advance_rules(runner, frame);
        return;
    }
    const Expr *expr = machine_expr(runner->machine, frame->expression);
    bool more = frame->done < expr->operands.size;
    if (expr->kind == EXPR_LET)
        advance_let(runner, frame, expr);
    else if (expr->kind == EXPR_CHOICE && (settle(runner, frame->done) || !more))
        runner->frames.size--;
    else if (expr->kind != EXPR_CHOICE && expr->kind != EXPR_CALL && frame->done &&
             LAST(runner->stack) == NONE)
        give(runner, frame->done, NONE);
    else if (more)
        start(runner, expr->operands.at[frame->done++]);
    else if (expr->kind == EXPR_CALL)
        make_call(runner, expr);
    else
        build(runner, expr);
}

Direct *direct_run(Arena *arena, const Machine *machine, Tree input, DirectOptions options) {
    Direct *direct = ALLOC(arena, Direct, 1);
    Arena *scratch = arena_new(arena), *tables = options.trace ? arena : scratch;
    *direct = (Direct){.machine = machine, .unique = true, .calls.arena = tables, .tuples.arena = tables};
    Runner runner = {direct, options, arena, scratch, machine->context, .machine = machine};
    uint32_t old_trees = intern_count(&runner.context->trees);
    activate(&runner, (Activation){.call = find_call(&runner, machine->start, input, EMPTY_SPAN)});
    while (runner.frames.size && !direct->too_large) {
        advance(&runner);
        context_spend(runner.context, 1);
        direct->too_large = intern_count(&runner.context->trees) - old_trees > options.node_limit;
    }
    direct->unique &= !direct->too_large;
    direct->output = direct->too_large ? NONE : LAST(runner.stack);
    arena_free(scratch);
    return direct;
}
