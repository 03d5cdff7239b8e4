#include "prover/search/match.h"

#include "prover/search/trace.h"

/* So many of the latest lemmas about a state, node and target are tried before the rules are. */
enum { LEMMAS_TRIED = 96 };

/* A reason is a set of items. An item is a question about an argument, (ASKS, parameter, target), whose
 * answer is that of the goal; or a call that succeeded, (USES, child, lemma). */
enum { ASKS, USES };

typedef struct {
    uint32_t key; /* state, node, target */
    bool holds;
    uint32_t reason;
    uint32_t earlier; /* with the same key, or NONE */
} Lemma;

/* Whether an expression of an activation, or with NONE the activation itself, can give a target. */
typedef struct {
    Answer answer;
    bool open;
    uint32_t because; /* a reason; for an activation, a lemma */
} Goal;

typedef struct {
    uint32_t goal;
    uint32_t lemma, tried; /* how far an activation is through its lemmas */
    uint32_t idle;         /* activations below it with the same node and target */
    uint32_t node, target;
} Task;

struct Matcher {
    Arena *arena;
    Context *context;
    const Machine *machine;
    Interner activations; /* state, node, then an activation and an expression for each argument */
    Interner goal_keys;   /* activation, expression, target; the target is NONE for width 0 */
    VEC(Goal) goals;
    Interner items, reasons, lemma_keys;
    Ids latest; /* by lemma key */
    VEC(Lemma) lemmas;
    VEC(Task) tasks;
    Ids reason, row;
};

static uint32_t find_goal(Matcher *matcher, uint32_t activation, uint32_t expression, Tree target) {
    uint32_t goal = intern(&matcher->goal_keys, SPAN(activation, expression, target));
    if (goal == matcher->goals.size)
        PUSH(matcher->arena, matcher->goals, (Goal){.answer = ANSWER_UNDECIDED, .because = NONE});
    context_spend(matcher->context, 2);
    return goal;
}

/* Undecided where the goal has been put on the stack, to be worked out first. */
static Answer consult(Matcher *matcher, uint32_t number) {
    Goal *goal = &matcher->goals.at[number];
    if (goal->answer != ANSWER_UNDECIDED)
        return goal->answer;
    if (goal->open)
        return ANSWER_NO;
    Span key = intern_row(&matcher->goal_keys, number);
    Task task = {
        .goal = number, .node = intern_row(&matcher->activations, key.at[0]).at[1], .target = key.at[2]};
    if (matcher->tasks.size && LAST(matcher->tasks).node == task.node &&
        LAST(matcher->tasks).target == task.target)
        task.idle = LAST(matcher->tasks).idle + (key.at[1] == NONE);
    if (task.idle > 2 * matcher->machine->states.size)
        return ANSWER_NO;
    goal->open = true;
    PUSH(matcher->arena, matcher->tasks, task);
    return ANSWER_UNDECIDED;
}

static uint32_t argument_goal(Matcher *matcher, uint32_t activation, uint32_t parameter, Tree target) {
    const uint32_t *closure = intern_row(&matcher->activations, activation).at + 2 + 2 * (size_t)parameter;
    return find_goal(matcher, closure[0], closure[1], target);
}

static void add_item(Matcher *matcher, uint32_t kind, uint32_t first, uint32_t second) {
    PUSH(matcher->arena, matcher->reason, intern(&matcher->items, SPAN(kind, first, second)));
}

/* Keeps, of the items from `base` on, only those from `first` on. */
static void keep_items(Matcher *matcher, uint32_t base, uint32_t first) {
    uint32_t count = matcher->reason.size - first;
    for (uint32_t i = 0; i < count; i++)
        matcher->reason.at[base + i] = matcher->reason.at[first + i];
    matcher->reason.size = base + count;
}

/* A parameter that is only passed on keeps its closure, so that its answers are shared. */
static uint32_t callee_of(Matcher *matcher, uint32_t activation, const Expr *call) {
    Span caller = intern_row(&matcher->activations, activation);
    Tree node =
        call->child == STAY ? caller.at[1] : tree_children(matcher->context, caller.at[1]).at[call->child];
    matcher->row.size = 0;
    for (uint32_t i = 0; i < call->operands.size; i++) {
        const Expr *argument = machine_expr(matcher->machine, call->operands.at[i]);
        Span closure = SPAN(activation, call->operands.at[i]);
        if (argument->kind == EXPR_VARIABLE)
            closure.at = caller.at + 2 + 2 * (size_t)argument->index;
        ids_append(matcher->arena, &matcher->row, closure);
    }
    return intern_pair(&matcher->activations, SPAN(call->index, node), ids_span(matcher->row));
}

static Answer match_call(Matcher *matcher, uint32_t activation, const Expr *call, Tree target) {
    uint32_t goal = find_goal(matcher, callee_of(matcher, activation, call), NONE, target);
    Answer answer = consult(matcher, goal);
    uint32_t lemma = matcher->goals.at[goal].because;
    if (lemma == NONE)
        return answer;
    if (answer == ANSWER_YES)
        add_item(matcher, USES, call->child, lemma);
    Span items = intern_row(&matcher->reasons, matcher->lemmas.at[lemma].reason);
    for (uint32_t i = 0; i < items.size; i++) {
        Span item = intern_row(&matcher->items, items.at[i]);
        if (item.at[0] != ASKS)
            continue;
        const Expr *argument = machine_expr(matcher->machine, call->operands.at[item.at[1]]);
        if (argument->kind == EXPR_VARIABLE) {
            add_item(matcher, ASKS, argument->index, item.at[2]);
            continue;
        }
        uint32_t asked = find_goal(matcher, activation, call->operands.at[item.at[1]], item.at[2]);
        if (matcher->goals.at[asked].because != NONE)
            ids_append(matcher->arena, &matcher->reason,
                       intern_row(&matcher->reasons, matcher->goals.at[asked].because));
    }
    return answer;
}

static Answer match(Matcher *matcher, uint32_t activation, uint32_t expression, Tree target);

/* Operands without calls go first, as the cheaper to refute. There is a target for each. */
static Answer match_all(Matcher *matcher, uint32_t activation, const uint32_t *operands, Span targets) {
    uint32_t base = matcher->reason.size;
    for (int with_calls = 0; with_calls <= 1; with_calls++) {
        for (uint32_t i = 0; i < targets.size; i++) {
            if (machine_expr(matcher->machine, operands[i])->has_calls != with_calls)
                continue;
            uint32_t first = matcher->reason.size;
            Answer answer = match(matcher, activation, operands[i], targets.at[i]);
            if (answer != ANSWER_YES) {
                keep_items(matcher, base, first);
                return answer;
            }
        }
    }
    return ANSWER_YES;
}

/* One of several alternatives, of which the earlier left their items from `base` on. */
static Answer match_alternative(Matcher *matcher, uint32_t activation, uint32_t expression, Tree target,
                                uint32_t base) {
    uint32_t first = matcher->reason.size;
    Answer answer = match(matcher, activation, expression, target);
    if (answer == ANSWER_YES)
        keep_items(matcher, base, first);
    return answer;
}

static Answer match(Matcher *matcher, uint32_t activation, uint32_t expression, Tree target) {
    const Expr *expr = machine_expr(matcher->machine, expression);
    Context *context = matcher->context;
    Answer answer = ANSWER_NO;
    context_spend(context, 1);
    switch (expr->kind) {
    case EXPR_NODE:
    case EXPR_COPY: {
        Tree node = intern_row(&matcher->activations, activation).at[1];
        if (tree_symbol(context, target) !=
            (expr->kind == EXPR_COPY ? tree_symbol(context, node) : expr->index))
            return ANSWER_NO;
        return match_all(matcher, activation, expr->operands.at, tree_children(context, target));
    }
    case EXPR_VARIABLE:
        add_item(matcher, ASKS, expr->index, target);
        return consult(matcher, argument_goal(matcher, activation, expr->index, target));
    case EXPR_CALL:
        return match_call(matcher, activation, expr, target);
    case EXPR_LET:
        return match_all(matcher, activation, expr->operands.at, SPAN(NONE, target));
    case EXPR_TUPLE:
        return ANSWER_YES;
    case EXPR_CHOICE:
        for (uint32_t i = 0, base = matcher->reason.size; i < expr->operands.size && answer == ANSWER_NO; i++)
            answer = match_alternative(matcher, activation, expr->operands.at[i], target, base);
    }
    return answer;
}

static Answer match_rules(Matcher *matcher, uint32_t activation, Tree target) {
    Span row = intern_row(&matcher->activations, activation),
         children = tree_children(matcher->context, row.at[1]);
    const Rule *rule = NULL;
    FOR_RULES (rule, matcher->machine, row.at[0], tree_symbol(matcher->context, row.at[1])) {
        Guard guard = rule->guard;
        if (guard.kind != GUARD_NONE && guard_answer(matcher->context, guard.kind, children.at[guard.left],
                                                     children.at[guard.right]) != ANSWER_YES)
            continue;
        Answer answer = match_alternative(matcher, activation, rule->body, target, 0);
        if (answer != ANSWER_NO)
            return answer;
    }
    return ANSWER_NO;
}

/* Whether the activation's arguments give the answers that a lemma rests on. */
static Answer lemma_applies(Matcher *matcher, uint32_t activation, Lemma lemma) {
    Span items = intern_row(&matcher->reasons, lemma.reason);
    for (uint32_t i = 0; i < items.size; i++) {
        Span item = intern_row(&matcher->items, items.at[i]);
        if (item.at[0] != ASKS)
            continue;
        Answer answer = consult(matcher, argument_goal(matcher, activation, item.at[1], item.at[2]));
        if (answer != (lemma.holds ? ANSWER_YES : ANSWER_NO))
            return answer == ANSWER_UNDECIDED ? answer : ANSWER_NO;
    }
    return ANSWER_YES;
}

static uint32_t take_reason(Matcher *matcher) {
    ids_make_set(&matcher->reason);
    return intern(&matcher->reasons, ids_span(matcher->reason));
}

/* The lemma that settles an activation, or NONE where another goal comes first. */
static uint32_t settle_activation(Matcher *matcher, uint32_t activation, Tree target) {
    uint32_t key = intern_pair(&matcher->lemma_keys,
                               (Span){intern_row(&matcher->activations, activation).at, 2}, SPAN(target));
    ids_fill(matcher->arena, &matcher->latest, key + 1, NONE);
    if (!LAST(matcher->tasks).tried)
        LAST(matcher->tasks).lemma = matcher->latest.at[key];
    while (LAST(matcher->tasks).lemma != NONE && LAST(matcher->tasks).tried < LEMMAS_TRIED) {
        uint32_t lemma = LAST(matcher->tasks).lemma;
        Answer answer = lemma_applies(matcher, activation, matcher->lemmas.at[lemma]);
        if (answer != ANSWER_NO)
            return answer == ANSWER_YES ? lemma : NONE;
        LAST(matcher->tasks).lemma = matcher->lemmas.at[lemma].earlier;
        LAST(matcher->tasks).tried++;
    }
    LAST(matcher->tasks).tried = LEMMAS_TRIED;
    Answer answer = match_rules(matcher, activation, target);
    if (answer == ANSWER_UNDECIDED)
        return NONE;
    PUSH(matcher->arena, matcher->lemmas,
         (Lemma){key, answer == ANSWER_YES, take_reason(matcher), matcher->latest.at[key]});
    return matcher->latest.at[key] = matcher->lemmas.size - 1;
}

static void advance(Matcher *matcher) {
    uint32_t number = LAST(matcher->tasks).goal;
    Span key = intern_row(&matcher->goal_keys, number);
    Goal goal = {.answer = ANSWER_UNDECIDED};
    matcher->reason.size = 0;
    if (key.at[1] != NONE) {
        goal.answer = match(matcher, key.at[0], key.at[1], key.at[2]);
        goal.because = goal.answer == ANSWER_UNDECIDED ? NONE : take_reason(matcher);
    } else {
        goal.because = settle_activation(matcher, key.at[0], key.at[2]);
        if (goal.because != NONE)
            goal.answer = matcher->lemmas.at[goal.because].holds ? ANSWER_YES : ANSWER_NO;
    }
    if (goal.answer != ANSWER_UNDECIDED) {
        matcher->goals.at[number] = goal;
        matcher->tasks.size--;
    }
}

Matcher *match_output(Arena *arena, const Machine *machine, Tree input, Tree output) {
    Matcher *matcher = ALLOC(arena, Matcher, 1);
    *matcher = (Matcher){.arena = arena,
                         .context = machine->context,
                         .machine = machine,
                         .activations.arena = arena,
                         .goal_keys.arena = arena,
                         .items.arena = arena,
                         .reasons.arena = arena,
                         .lemma_keys.arena = arena};
    consult(matcher,
            find_goal(matcher, intern(&matcher->activations, SPAN(machine->start, input)), NONE, output));
    while (matcher->tasks.size)
        advance(matcher);
    return matcher->goals.at[0].answer == ANSWER_YES ? matcher : NULL;
}

/* By lemma: its number as a fact, or NONE where the root does not rest on it. */
static uint32_t *number_facts(Arena *arena, const Matcher *matcher) {
    uint32_t *facts = arena_nones(arena, matcher->lemmas.size), count = 0;
    facts[matcher->goals.at[0].because] = 0;
    for (uint32_t lemma = matcher->lemmas.size; lemma-- > 0;) {
        Span items = intern_row(&matcher->reasons, matcher->lemmas.at[lemma].reason);
        for (uint32_t i = 0; i < items.size && facts[lemma] != NONE; i++)
            if (intern_row(&matcher->items, items.at[i]).at[0] == USES)
                facts[intern_row(&matcher->items, items.at[i]).at[2]] = 0;
    }
    for (uint32_t lemma = 0; lemma < matcher->lemmas.size; lemma++)
        if (facts[lemma] != NONE)
            facts[lemma] = count++;
    return facts;
}

static Fact fact_of(Arena *arena, Trace *trace, const Matcher *matcher, Lemma lemma, const uint32_t *facts) {
    Span key = intern_row(&matcher->lemma_keys, lemma.key),
         items = intern_row(&matcher->reasons, lemma.reason);
    State state = matcher->machine->states.at[key.at[0]];
    Ids *asked = ALLOC(trace->scratch, Ids, state.parameters), premises = {0}, arguments = {0};
    for (uint32_t i = 0; i < items.size; i++) {
        Span item = intern_row(&matcher->items, items.at[i]);
        if (item.at[0] == ASKS) {
            PUSH(trace->scratch, asked[item.at[1]], item.at[2]);
            continue;
        }
        PUSH(arena, premises, facts[item.at[2]]);
        trace_hold(trace, intern_row(&matcher->lemma_keys, matcher->lemmas.at[item.at[2]].key).at[1],
                   LAST(premises), item.at[1] == STAY);
    }
    ids_make_set(&premises);
    for (uint32_t i = 0; i < state.parameters; i++)
        PUSH(trace->scratch, arguments, trace_value(trace, 1, asked[i].size, asked[i].at));
    return (Fact){intern_pair(&trace->step->calls, SPAN(key.at[0]), ids_span(arguments)),
                  trace_value(trace, state.width, 1, &key.at[2]), ids_span(premises)};
}

Step *match_step(Arena *arena, const Matcher *matcher, const Automaton *in, const Automaton *out) {
    Trace trace = trace_new(arena, in, out);
    const uint32_t *facts = number_facts(trace.scratch, matcher);
    for (uint32_t lemma = 0; lemma < matcher->lemmas.size; lemma++)
        if (facts[lemma] != NONE)
            PUSH(arena, trace.step->facts, fact_of(arena, &trace, matcher, matcher->lemmas.at[lemma], facts));
    trace_hold(&trace, in->tree, facts[matcher->goals.at[0].because], false);
    return trace_finish(&trace);
}
