/* A certificate lists facts, and not which one follows from which. So the rules are evaluated again as the
 * proof rule does it, and each member that comes out remembers the members of facts that went into it. */
#include "prover/explain/diagram.h"

#include "core/reach.h"

enum { MOST_CALLS = 60 };

/* A member of a fact's value, at a state of In. `lemma` where the fact answers a stay call. */
typedef struct {
    uint32_t node, fact, member, lemma;
} Goal;

/* Both are rows: sets of `reach`, and goals. */
typedef struct {
    uint32_t sets, goals;
} Member;

typedef VEC(Member) Members;
typedef VEC(Members) Variables;

typedef struct {
    Arena *arena;
    const StepView *view;
    Reach *reach;
    uint32_t *entries; /* by state of In: where the cover names its class and its lemmas */
    Interner goals, rows;
    Goal goal; /* being evaluated */
    Map drawn;
    Diagram diagram;
} Tracing;

static const Transition *transition_into(const Tracing *tracing, uint32_t node) {
    const Automaton *in = tracing->view->in.type;
    return &in->transitions.at[group_of(in->incoming, node).at[0]];
}

/* Subtrees are numbered from the leaves up. */
static void find_entries(Tracing *tracing) {
    const Automaton *in = tracing->view->in.type;
    const Step *step = tracing->view->step;
    Ids trees = {0};
    for (uint32_t node = 0; node < in->state_count; node++)
        PUSH(tracing->arena, trees, tracing->view->in.subtrees[node]);
    const uint32_t *order = group_by(tracing->arena, in->tree + 1, ids_span(trees), NULL).items;
    for (uint32_t i = 0; i < in->state_count; i++) {
        const Transition *transition = transition_into(tracing, order[i]);
        Span children = transition_children(in, transition);
        uint32_t choice = 0;
        for (uint32_t j = 0; j < children.size; j++)
            choice = choice * group_of(step->classes, children.at[j]).size +
                     step->cover.items[tracing->entries[children.at[j]]];
        tracing->entries[order[i]] = step->cover.start[transition - in->transitions.at] + 2 * choice;
    }
}

static Span facts_at(const Tracing *tracing, uint32_t node, bool lemmas) {
    const Step *step = tracing->view->step;
    const uint32_t *entry = step->cover.items + tracing->entries[node];
    return intern_row(&step->lists, lemmas ? entry[1] : group_of(step->classes, node).at[entry[0]]);
}

static uint32_t sets_of(Tracing *tracing, uint32_t value, uint32_t member) {
    Span sets = value_member(tracing->view->step, value, member);
    Ids row = {0};
    for (uint32_t i = 0; i < sets.size; i++) {
        Span states = intern_row(&tracing->view->step->sets, sets.at[i]);
        state_sets_start(&tracing->reach->sets);
        for (uint32_t j = 0; j < states.size; j++)
            state_sets_mark(&tracing->reach->sets, states.at[j]);
        PUSH(tracing->arena, row, state_sets_finish(&tracing->reach->sets));
    }
    return intern(&tracing->rows, ids_span(row));
}

static uint32_t no_goals(Tracing *tracing) {
    return intern(&tracing->rows, EMPTY_SPAN);
}

static uint32_t joined(Tracing *tracing, uint32_t goals, uint32_t more) {
    return intern_pair(&tracing->rows, intern_row(&tracing->rows, goals), intern_row(&tracing->rows, more));
}

static void add_member(Tracing *tracing, Members *members, Member member) {
    context_spend(arena_context(tracing->arena), 1 + members->size / 8);
    for (uint32_t i = 0; i < members->size; i++)
        if (members->at[i].sets == member.sets)
            return;
    PUSH(tracing->arena, *members, member);
}

/* The goals of the first member that shows all that `sets` says, or NONE. */
static uint32_t goals_for(const Tracing *tracing, Members members, uint32_t sets) {
    Span wanted = intern_row(&tracing->rows, sets);
    for (uint32_t i = 0; i < members.size; i++) {
        bool shows = true;
        for (uint32_t j = 0; shows && j < wanted.size; j++) {
            Span found = reach_states(tracing->reach, intern_row(&tracing->rows, members.at[i].sets).at[j]);
            Span needed = reach_states(tracing->reach, wanted.at[j]);
            shows = tracing->view->outside ? set_includes(needed, found) : set_includes(found, needed);
        }
        if (shows)
            return members.at[i].goals;
    }
    return NONE;
}

/* The goals that justify the arguments of a fact's call, or NONE. */
static uint32_t justify(Tracing *tracing, Span call, Variables arguments) {
    uint32_t goals = no_goals(tracing);
    for (uint32_t i = 0; i < arguments.size; i++)
        for (uint32_t j = 0; j < value_member_count(tracing->view->step, call.at[i + 1]); j++) {
            uint32_t more = goals_for(tracing, arguments.at[i], sets_of(tracing, call.at[i + 1], j));
            if (more == NONE)
                return NONE;
            goals = joined(tracing, goals, more);
        }
    return goals;
}

static Members answer(Tracing *tracing, const Expr *expr, Variables arguments) {
    const Step *step = tracing->view->step;
    bool stays = expr->child == STAY;
    uint32_t node =
        stays ? tracing->goal.node : transition_into(tracing, tracing->goal.node)->children[expr->child];
    uint32_t below = stays && tracing->goal.lemma ? tracing->goal.fact : NONE;
    Span facts = facts_at(tracing, node, stays);
    Members members = {0};
    for (uint32_t i = 0; i < facts.size && facts.at[i] < below; i++) {
        Fact fact = step->facts.at[facts.at[i]];
        Span call = intern_row(&step->calls, fact.call);
        uint32_t goals = call.at[0] == expr->index ? justify(tracing, call, arguments) : NONE;
        for (uint32_t member = 0; goals != NONE && member < value_member_count(step, fact.value); member++) {
            uint32_t own =
                intern(&tracing->rows, SPAN(intern(&tracing->goals, SPAN(node, facts.at[i], member, stays))));
            add_member(tracing, &members,
                       (Member){sets_of(tracing, fact.value, member), joined(tracing, own, goals)});
        }
        context_spend(arena_context(tracing->arena), 1);
    }
    return members;
}

static Members build(Tracing *tracing, const Expr *expr, Variables operands) {
    Members members = {0};
    Ids sizes = {0}, sets = {0};
    for (uint32_t i = 0; i < operands.size; i++) {
        if (!operands.at[i].size)
            return members;
        PUSH(tracing->arena, sizes, operands.at[i].size);
    }
    Symbol symbol =
        expr->kind == EXPR_COPY ? transition_into(tracing, tracing->goal.node)->symbol : expr->index;
    uint32_t *digits = ALLOC(tracing->arena, uint32_t, operands.size);
    do {
        uint32_t goals = no_goals(tracing);
        for (sets.size = 0; sets.size < operands.size;) {
            Member operand = operands.at[sets.size].at[digits[sets.size]];
            goals = joined(tracing, goals, operand.goals);
            PUSH(tracing->arena, sets, intern_row(&tracing->rows, operand.sets).at[0]);
        }
        uint32_t member =
            expr->kind == EXPR_TUPLE
                ? intern(&tracing->rows, ids_span(sets))
                : intern(&tracing->rows, SPAN(reach_post(tracing->reach, symbol, ids_span(sets))));
        add_member(tracing, &members, (Member){member, goals});
    } while (next_combination(digits, ids_span(sizes)));
    return members;
}

/* Adds the members of an expression to `members`, each after the goals `before`. */
static void evaluate(Tracing *tracing, uint32_t expression, Variables variables, uint32_t before,
                     Members *members);

static void evaluate_let(Tracing *tracing, const Expr *let, Variables variables, uint32_t before,
                         Members *members) {
    Members bound = {0};
    evaluate(tracing, let->operands.at[0], variables, before, &bound);
    for (uint32_t i = 0; i < bound.size; i++) {
        Span sets = intern_row(&tracing->rows, bound.at[i].sets);
        Variables inner = {ALLOC(tracing->arena, Members, (size_t)let->index + sets.size),
                           let->index + sets.size, 0};
        for (uint32_t j = 0; j < let->index; j++)
            inner.at[j] = variables.at[j];
        for (uint32_t j = 0; j < sets.size; j++)
            add_member(tracing, &inner.at[let->index + j],
                       (Member){intern(&tracing->rows, SPAN(sets.at[j])), no_goals(tracing)});
        evaluate(tracing, let->operands.at[1], inner, bound.at[i].goals, members);
    }
}

static void evaluate(Tracing *tracing, uint32_t expression, Variables variables, uint32_t before,
                     Members *members) {
    const Expr *expr = machine_expr(tracing->view->machine, expression);
    context_spend(arena_context(tracing->arena), 1);
    if (expr->kind == EXPR_LET) {
        evaluate_let(tracing, expr, variables, before, members);
        return;
    }
    Variables operands = {ALLOC(tracing->arena, Members, expr->operands.size), expr->operands.size, 0};
    for (uint32_t i = 0; i < operands.size; i++)
        if (expr->kind == EXPR_CHOICE)
            evaluate(tracing, expr->operands.at[i], variables, before, members);
        else
            evaluate(tracing, expr->operands.at[i], variables, no_goals(tracing), &operands.at[i]);
    if (expr->kind == EXPR_CHOICE)
        return;
    Members own = expr->kind == EXPR_VARIABLE ? variables.at[expr->index]
                  : expr->kind == EXPR_CALL   ? answer(tracing, expr, operands)
                                              : build(tracing, expr, operands);
    for (uint32_t i = 0; i < own.size; i++)
        add_member(tracing, members, (Member){own.at[i].sets, joined(tracing, before, own.at[i].goals)});
}

static Span subgoals_of(Tracing *tracing, Goal goal) {
    const StepView *view = tracing->view;
    Fact fact = view->step->facts.at[goal.fact];
    Span call = intern_row(&view->step->calls, fact.call);
    Variables parameters = {ALLOC(tracing->arena, Members, call.size - 1), call.size - 1, 0};
    for (uint32_t i = 0; i < parameters.size; i++)
        for (uint32_t j = 0; j < value_member_count(view->step, call.at[i + 1]); j++)
            add_member(tracing, &parameters.at[i],
                       (Member){sets_of(tracing, call.at[i + 1], j), no_goals(tracing)});
    tracing->goal = goal;
    Tree node = view->in.subtrees[goal.node];
    Span children = tree_children(view->machine->context, node);
    Members members = {0};
    const Rule *rule = NULL;
    FOR_RULES (rule, view->machine, call.at[0], tree_symbol(view->machine->context, node))
        if (!rule->guard.kind || (children.at[rule->guard.left] == children.at[rule->guard.right]) ==
                                     (rule->guard.kind == GUARD_EQUAL))
            evaluate(tracing, rule->body, parameters, no_goals(tracing), &members);
    uint32_t goals = goals_for(tracing, members, sets_of(tracing, fact.value, goal.member));
    if (goals == NONE)
        raise_error(view->machine->context, ERROR_INTERNAL, "a fact of a checked proof does not follow");
    return intern_row(&tracing->rows, goals);
}

/* Each level adds a box, so the recursion ends within MOST_CALLS levels. */
static void draw_goal(Tracing *tracing, uint32_t number) {
    Arena *arena = tracing->arena;
    const StepView *view = tracing->view;
    const uint32_t *row = intern_row(&tracing->goals, number).at;
    Goal goal = {row[0], row[1], row[2], row[3]};
    Fact fact = view->step->facts.at[goal.fact];
    Span subgoals = subgoals_of(tracing, goal);
    bool recurs = !map_add(&tracing->drawn, number, 0) && subgoals.size;
    const char *result = label_member(arena, view, value_member(view->step, fact.value, goal.member));
    uint32_t box = diagram_add(
        arena, &tracing->diagram,
        (Box){BOX_CALL, label_call(arena, view, fact.call, label_state(arena, &view->in, goal.node)),
              .detail = recurs ? arena_printf(arena, "%s, as above", result) : result});
    uint32_t done = 0;
    for (; !recurs && done < subgoals.size && tracing->diagram.size < MOST_CALLS; done++)
        draw_goal(tracing, subgoals.at[done]);
    if (!recurs && done < subgoals.size)
        diagram_add(arena, &tracing->diagram,
                    (Box){BOX_GAP, .name = arena_printf(
                                       arena, "… %s",
                                       label_count(arena, subgoals.size - done, "more call", "more calls"))});
    tracing->diagram.at[box].end = tracing->diagram.size;
}

static uint32_t root_goal(Tracing *tracing) {
    const StepView *view = tracing->view;
    uint32_t root = view->in.type->finals.at[0];
    Span facts = facts_at(tracing, root, false);
    for (uint32_t i = 0; i < facts.size; i++) {
        Fact fact = view->step->facts.at[facts.at[i]];
        bool starts = intern_row(&view->step->calls, fact.call).at[0] == view->machine->start;
        for (uint32_t member = 0; starts && member < value_member_count(view->step, fact.value); member++)
            if (reach_is_final(tracing->reach,
                               intern_row(&tracing->rows, sets_of(tracing, fact.value, member)).at[0]) !=
                view->outside)
                return intern(&tracing->goals, SPAN(root, facts.at[i], member, false));
    }
    return NONE;
}

/* Whether each state has one transition, and holds a subtree of the one tree. */
static bool is_plain_tree(const NamedType *in) {
    bool is_plain = in->subtrees && !in->type->epsilons.size && in->type->finals.size == 1;
    for (uint32_t node = 0; is_plain && node < in->type->state_count; node++)
        is_plain = group_of(in->type->incoming, node).size == 1 && in->subtrees[node] <= in->type->tree;
    return is_plain;
}

Diagram diagram_of_computation(Arena *arena, const StepView *view) {
    if (!is_plain_tree(&view->in))
        return (Diagram){0};
    Tracing tracing = {arena,
                       view,
                       reach_new(arena, view->out.type),
                       ALLOC(arena, uint32_t, view->in.type->state_count),
                       .goals.arena = arena,
                       .rows.arena = arena,
                       .drawn.arena = arena};
    find_entries(&tracing);
    uint32_t root = root_goal(&tracing);
    if (root != NONE)
        draw_goal(&tracing, root);
    return tracing.diagram;
}
