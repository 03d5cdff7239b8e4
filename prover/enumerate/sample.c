#include "prover/enumerate/sample.h"

#include "prover/search/guard.h"

enum { EMPTY_SET = 0, WORK_PER_NODE = 8 };

/* The start of a call's row; a set for each argument follows. Since the stays are counted, no call needs
 * itself. */
enum { CALL_STAGE, CALL_STATE, CALL_NODE, CALL_STAYS };

/* An expression being evaluated, or with NONE the rules of the call. */
typedef struct {
    uint32_t call, expression;
    uint32_t done;        /* operands, rules or bound members started */
    uint32_t environment; /* a row of sets, by variable */
} Frame;

typedef struct {
    Arena *arena;
    Context *context;
    Pipeline stages;
    SampleBounds bounds;
    uint64_t last_tree, last_work; /* where it gives up */
    Sample sample;
    Interner rows; /* sets, whose members are trees or tuples in order of discovery; tuples; environments */
    Interner calls;
    Ids results; /* by call */
    VEC(Frame) frames;
    Ids stack;   /* of sets */
    Ids seen_in; /* by member: the last union that had it */
    uint32_t unions;
    Ids members, digits, sizes, choice; /* scratch */
} Sampler;

static Span row_of(const Sampler *sampler, uint32_t row) {
    return intern_row(&sampler->rows, row);
}

static uint32_t set_of_members(Sampler *sampler) {
    context_spend(sampler->context, sampler->members.size);
    return intern(&sampler->rows, ids_span(sampler->members));
}

/* Whether a set has no room for what is still to come, which is then lost. */
static bool overflows(Sampler *sampler, uint32_t size) {
    bool full = size >= sampler->bounds.members;
    sampler->sample.cut_members |= full;
    return full;
}

static uint32_t unite(Sampler *sampler, uint32_t one, uint32_t other) {
    if (one == EMPTY_SET || other == EMPTY_SET)
        return one == EMPTY_SET ? other : one;
    sampler->members.size = 0;
    sampler->unions++;
    const Span sets[] = {row_of(sampler, one), row_of(sampler, other)};
    for (const Span *set = sets; set < sets + COUNT_OF(sets); set++) {
        for (uint32_t i = 0; i < set->size; i++) {
            ids_fill(sampler->arena, &sampler->seen_in, set->at[i] + 1, 0);
            if (sampler->seen_in.at[set->at[i]] != sampler->unions &&
                !overflows(sampler, sampler->members.size))
                PUSH(sampler->arena, sampler->members, set->at[i]);
            sampler->seen_in.at[set->at[i]] = sampler->unions;
        }
    }
    return set_of_members(sampler);
}

/* The nodes with `symbol`, or where that is NONE the tuples, over choices from sets that are not empty. */
static uint32_t product(Sampler *sampler, Symbol symbol, Span sets) {
    sampler->members.size = sampler->digits.size = sampler->sizes.size = 0;
    ids_fill(sampler->arena, &sampler->digits, sets.size, 0);
    for (uint32_t i = 0; i < sets.size; i++)
        PUSH(sampler->arena, sampler->sizes, row_of(sampler, sets.at[i]).size);
    do {
        sampler->choice.size = 0;
        for (uint32_t i = 0; i < sets.size; i++)
            PUSH(sampler->arena, sampler->choice, row_of(sampler, sets.at[i]).at[sampler->digits.at[i]]);
        PUSH(sampler->arena, sampler->members,
             symbol == NONE ? intern(&sampler->rows, ids_span(sampler->choice))
                            : tree_make(sampler->context, symbol, sampler->choice.at));
    } while (next_combination(sampler->digits.at, ids_span(sampler->sizes)) &&
             !overflows(sampler, sampler->members.size));
    return set_of_members(sampler);
}

static void start(Sampler *sampler, uint32_t expression, uint32_t environment) {
    PUSH(sampler->arena, sampler->frames, (Frame){LAST(sampler->frames).call, expression, 0, environment});
}

/* Ends the innermost frame, whose `count` sets on the stack give way to one. */
static void give(Sampler *sampler, uint32_t count, uint32_t set) {
    sampler->frames.size--;
    sampler->stack.size -= count;
    PUSH(sampler->arena, sampler->stack, set);
}

/* The arguments are the top `count` sets of the stack, and give way to the result. */
static void enter_call(Sampler *sampler, Span head, uint32_t count) {
    Span arguments = ids_from(sampler->stack, sampler->stack.size - count);
    uint32_t call = intern_pair(&sampler->calls, head, arguments);
    sampler->stack.size -= count;
    if (call < sampler->results.size) {
        PUSH(sampler->arena, sampler->stack, sampler->results.at[call]);
        return;
    }
    PUSH(sampler->arena, sampler->results, EMPTY_SET);
    PUSH(sampler->arena, sampler->frames, (Frame){call, NONE, 0, intern(&sampler->rows, arguments)});
}

static void make_call(Sampler *sampler, Span caller, const Expr *expr) {
    bool stays = expr->child == STAY;
    if (stays && caller.at[CALL_STAYS] == sampler->bounds.stays) {
        sampler->sample.cut_stays = true;
        give(sampler, expr->operands.size, EMPTY_SET);
        return;
    }
    Tree node = caller.at[CALL_NODE];
    sampler->frames.size--;
    enter_call(sampler,
               SPAN(caller.at[CALL_STAGE], expr->index,
                    stays ? node : tree_children(sampler->context, node).at[expr->child],
                    stays ? caller.at[CALL_STAYS] + 1 : 0),
               expr->operands.size);
}

/* Keeps the union of the alternatives so far on top of the stack, and returns its size. */
static uint32_t gather(Sampler *sampler, bool is_first) {
    if (is_first) {
        PUSH(sampler->arena, sampler->stack, EMPTY_SET);
        return 0;
    }
    uint32_t latest = POP(sampler->stack);
    LAST(sampler->stack) = unite(sampler, LAST(sampler->stack), latest);
    return row_of(sampler, LAST(sampler->stack)).size;
}

static bool guard_holds(Sampler *sampler, Guard guard, Tree node) {
    if (guard.kind == GUARD_NONE)
        return true;
    Span children = tree_children(sampler->context, node);
    Answer answer =
        guard_answer(sampler->context, guard.kind, children.at[guard.left], children.at[guard.right]);
    sampler->sample.gave_up |= answer == ANSWER_UNDECIDED;
    return answer == ANSWER_YES;
}

static void advance_rules(Sampler *sampler, Frame *frame, const Machine *machine, Span call) {
    uint32_t size = gather(sampler, !frame->done);
    const Rule *rule = NULL;
    uint32_t position = 0;
    FOR_RULES (rule, machine, call.at[CALL_STATE], tree_symbol(sampler->context, call.at[CALL_NODE])) {
        if (++position > frame->done && guard_holds(sampler, rule->guard, call.at[CALL_NODE]) &&
            !overflows(sampler, size)) {
            frame->done = position;
            start(sampler, rule->body, frame->environment);
            return;
        }
    }
    sampler->results.at[frame->call] = LAST(sampler->stack);
    sampler->frames.size--;
}

/* The bound set lies on the stack, under the union of the body's results. */
static void advance_let(Sampler *sampler, Frame *frame, const Machine *machine, const Expr *let) {
    if (!frame->done++) {
        start(sampler, let->operands.at[0], frame->environment);
        return;
    }
    uint32_t position = frame->done - 2, size = gather(sampler, !position);
    Span bound = row_of(sampler, sampler->stack.at[sampler->stack.size - 2]);
    if (position == bound.size || overflows(sampler, size)) {
        give(sampler, 2, LAST(sampler->stack));
        return;
    }
    bool is_tuple = machine_expr(machine, let->operands.at[0])->width != 1;
    Span trees = is_tuple ? row_of(sampler, bound.at[position]) : (Span){&bound.at[position], 1};
    Ids *variables = &sampler->choice;
    variables->size = 0;
    ids_append(sampler->arena, variables, row_of(sampler, frame->environment));
    ids_fill(sampler->arena, variables, let->index, EMPTY_SET);
    variables->size = let->index;
    for (uint32_t i = 0; i < trees.size; i++)
        PUSH(sampler->arena, *variables, intern(&sampler->rows, SPAN(trees.at[i])));
    start(sampler, let->operands.at[1], intern(&sampler->rows, ids_span(*variables)));
}

static void advance_operands(Sampler *sampler, Frame *frame, Span call, const Expr *expr) {
    bool more = frame->done < expr->operands.size;
    if (expr->kind == EXPR_CHOICE) {
        uint32_t size = gather(sampler, !frame->done);
        if (more && !overflows(sampler, size))
            start(sampler, expr->operands.at[frame->done++], frame->environment);
        else
            sampler->frames.size--;
    } else if (expr->kind != EXPR_CALL && frame->done && LAST(sampler->stack) == EMPTY_SET) {
        give(sampler, frame->done, EMPTY_SET);
    } else if (more) {
        start(sampler, expr->operands.at[frame->done++], frame->environment);
    } else if (expr->kind == EXPR_CALL) {
        make_call(sampler, call, expr);
    } else {
        Symbol symbol = expr->kind == EXPR_COPY   ? tree_symbol(sampler->context, call.at[CALL_NODE])
                        : expr->kind == EXPR_NODE ? expr->index
                                                  : NONE;
        give(sampler, frame->done,
             product(sampler, symbol, ids_from(sampler->stack, sampler->stack.size - frame->done)));
    }
}

static void advance(Sampler *sampler) {
    Frame *frame = &LAST(sampler->frames);
    Span call = intern_row(&sampler->calls, frame->call);
    const Machine *machine = sampler->stages.at[call.at[CALL_STAGE]];
    const Expr *expr = frame->expression == NONE ? NULL : machine_expr(machine, frame->expression);
    if (!expr)
        advance_rules(sampler, frame, machine, call);
    else if (expr->kind == EXPR_VARIABLE)
        give(sampler, 0, row_of(sampler, frame->environment).at[expr->index]);
    else if (expr->kind == EXPR_LET)
        advance_let(sampler, frame, machine, expr);
    else
        advance_operands(sampler, frame, call, expr);
}

/* The outputs of one stage on a set of trees. */
static uint32_t run_stage(Sampler *sampler, uint32_t stage, Span inputs) {
    Context *context = sampler->context;
    uint32_t size = gather(sampler, true);
    for (uint32_t i = 0; i < inputs.size && !overflows(sampler, size); i++) {
        enter_call(sampler, SPAN(stage, sampler->stages.at[stage]->start, inputs.at[i], 0), 0);
        while (sampler->frames.size) {
            advance(sampler);
            context_spend(context, 1);
            if (intern_count(&context->trees) > sampler->last_tree || context->work > sampler->last_work) {
                sampler->sample.gave_up = true;
                return EMPTY_SET;
            }
        }
        size = gather(sampler, false);
    }
    return POP(sampler->stack);
}

Sample sample_outputs(Arena *arena, Pipeline stages, Tree input, SampleBounds bounds) {
    Context *context = arena_context(arena);
    Arena *scratch = arena_new(arena);
    Sampler sampler = {.arena = scratch,
                       .context = context,
                       .stages = stages,
                       .bounds = bounds,
                       .last_tree = (uint64_t)intern_count(&context->trees) + bounds.nodes,
                       .last_work = context->work + (uint64_t)WORK_PER_NODE * bounds.nodes,
                       .rows.arena = scratch,
                       .calls.arena = scratch};
    intern(&sampler.rows, EMPTY_SPAN);
    Span trees = {&input, 1};
    for (uint32_t stage = 0; stage < stages.size && trees.size; stage++)
        trees = row_of(&sampler, run_stage(&sampler, stage, trees));
    ids_append(arena, &sampler.sample.trees, trees);
    arena_free(scratch);
    return sampler.sample;
}
