#include "prover/search/relevance.h"

/* A state of the machine on a state of the type. Its needs are sets: one for each component, then each
 * parameter. */
typedef struct {
    uint32_t in_state, state;
    uint32_t *needs;
} Topic;

typedef struct {
    Lens lens;
    Arena *arena;
    const Automaton *in;
    const Machine *machine;
    Table *table;
    Reach *out;
    VEC(Topic) topics;
    Map topic_of;
    Interner asked; /* symbol, child, set */
    Ids answers;
    bool grown;
    Ids variables, stack;
} Relevance;

static uint32_t *needs_of(Relevance *relevance, uint32_t in_state, uint32_t state) {
    uint32_t topic = map_get(&relevance->topic_of, in_state, state);
    if (topic < relevance->topics.size)
        return relevance->topics.at[topic].needs;
    State about = relevance->machine->states.at[state];
    map_put(&relevance->topic_of, in_state, state, relevance->topics.size);
    PUSH(relevance->arena, relevance->topics,
         (Topic){in_state, state, ALLOC(relevance->arena, uint32_t, (size_t)about.width + about.parameters)});
    return LAST(relevance->topics).needs;
}

static void add_needs(Relevance *relevance, uint32_t *needs, Span more) {
    for (uint32_t i = 0; i < more.size; i++) {
        uint32_t both =
            needs[i] == more.at[i] ? needs[i] : state_sets_union(&relevance->out->sets, needs[i], more.at[i]);
        relevance->grown |= both != needs[i];
        needs[i] = both;
    }
}

/* The states of a child that decide whether a node reaches those of `needed`. */
static uint32_t need_of_child(Relevance *relevance, Symbol symbol, uint32_t child, uint32_t needed) {
    uint32_t question = intern(&relevance->asked, SPAN(symbol, child, needed));
    if (question < relevance->answers.size)
        return relevance->answers.at[question];
    Reach *out = relevance->out;
    Ids *states = &relevance->stack;
    uint32_t base = states->size, end = symbol < out->symbol_limit ? out->symbol_start[symbol + 1] : 0;
    for (uint32_t i = end ? out->symbol_start[symbol] : 0; i < end; i++) {
        const Transition *transition = &out->automaton->transitions.at[i];
        uint32_t reached = reach_closure(out, transition->target);
        if (sets_meet(reach_states(out, reached), reach_states(out, needed)))
            PUSH(relevance->arena, *states, transition->children[child]);
    }
    state_sets_start(&out->sets);
    while (states->size > base)
        state_sets_mark(&out->sets, POP(*states));
    PUSH(relevance->arena, relevance->answers, state_sets_finish(&out->sets));
    return LAST(relevance->answers);
}

/* A rule at a transition. */
typedef struct {
    Relevance *relevance;
    const Transition *transition;
} Walk;

static void walk_expression(Walk walk, uint32_t expression, const uint32_t *needs);

static void walk_let(Walk walk, const Expr *let, const uint32_t *needs) {
    Relevance *relevance = walk.relevance;
    Arena *scratch = arena_new(relevance->arena);
    uint32_t width = machine_expr(relevance->machine, let->operands.at[0])->width;
    uint32_t *outer = ALLOC(scratch, uint32_t, width), *bound = ALLOC(scratch, uint32_t, width);
    ids_fill(relevance->arena, &relevance->variables, let->index + width, NO_STATES);
    for (uint32_t i = 0; i < width; i++) {
        outer[i] = relevance->variables.at[let->index + i];
        relevance->variables.at[let->index + i] = NO_STATES;
    }
    walk_expression(walk, let->operands.at[1], needs);
    for (uint32_t i = 0; i < width; i++) {
        bound[i] = relevance->variables.at[let->index + i];
        relevance->variables.at[let->index + i] = outer[i];
    }
    walk_expression(walk, let->operands.at[0], bound);
    arena_free(scratch);
}

static void walk_expression(Walk walk, uint32_t expression, const uint32_t *needs) {
    Relevance *relevance = walk.relevance;
    const Expr *expr = machine_expr(relevance->machine, expression);
    context_spend(relevance->in->context, 1);
    if (expr->kind == EXPR_LET) {
        walk_let(walk, expr, needs);
        return;
    }
    if (expr->kind == EXPR_VARIABLE) {
        uint32_t *variable = &relevance->variables.at[expr->index];
        *variable = state_sets_union(&relevance->out->sets, *variable, *needs);
    } else if (expr->kind == EXPR_CALL) {
        const Transition *at = walk.transition;
        uint32_t *callee =
            needs_of(relevance, expr->child == STAY ? at->target : at->children[expr->child], expr->index);
        add_needs(relevance, callee, (Span){needs, expr->width});
        needs = callee + expr->width;
    }
    for (uint32_t i = 0; i < expr->operands.size; i++) {
        if (expr->kind == EXPR_NODE || expr->kind == EXPR_COPY) {
            uint32_t need = need_of_child(
                relevance, expr->kind == EXPR_COPY ? walk.transition->symbol : expr->index, i, *needs);
            walk_expression(walk, expr->operands.at[i], &need);
        } else {
            walk_expression(walk, expr->operands.at[i], expr->kind == EXPR_CHOICE ? needs : needs + i);
        }
    }
}

/* The needs of results flow down the type, and those of parameters up. */
static void spread(Relevance *relevance, Topic topic) {
    const Automaton *in = relevance->in;
    State state = relevance->machine->states.at[topic.state];
    Span incoming = group_of(in->incoming, topic.in_state),
         epsilons = group_of(in->epsilon_to, topic.in_state);
    relevance->variables.size = 0;
    ids_fill(relevance->arena, &relevance->variables, state.parameters, NO_STATES);
    for (uint32_t i = 0; i < incoming.size; i++) {
        const Transition *transition = &in->transitions.at[incoming.at[i]];
        const Rule *rule = NULL;
        FOR_RULES (rule, relevance->machine, topic.state, transition->symbol)
            walk_expression((Walk){relevance, transition}, rule->body, topic.needs);
    }
    add_needs(relevance, topic.needs + state.width, (Span){relevance->variables.at, state.parameters});
    for (uint32_t i = 0; i < epsilons.size; i++) {
        uint32_t *source = needs_of(relevance, in->epsilons.at[epsilons.at[i]].from, topic.state);
        add_needs(relevance, source, (Span){topic.needs, state.width});
        add_needs(relevance, topic.needs + state.width, (Span){source + state.width, state.parameters});
    }
}

static uint32_t view(Lens *lens, uint32_t in_state, uint32_t call, uint32_t value) {
    Relevance *relevance = (Relevance *)lens;
    Values *values = relevance->table->values;
    const uint32_t *needs = needs_of(relevance, in_state, intern_row(&relevance->table->calls, call).at[0]);
    Span members = value_members(values, value);
    uint32_t width = value_width(values, value), seen = NO_OUTPUT;
    for (uint32_t i = 0; i < members.size; i++) {
        Span elements = member_elements(values, width, &members.at[i]);
        relevance->stack.size = 0;
        for (uint32_t j = 0; j < width; j++)
            PUSH(relevance->arena, relevance->stack,
                 state_sets_intersection(&relevance->out->sets, elements.at[j], needs[j]));
        uint32_t member =
            width == 1 ? relevance->stack.at[0] : intern(&values->tuples, ids_span(relevance->stack));
        seen = value_union(values, SPAN(seen, value_of_member(values, width, member)));
    }
    return seen;
}

Lens *relevance_lens(Arena *arena, const Automaton *in, Table *table, Reach *out) {
    Relevance *relevance = ALLOC(arena, Relevance, 1);
    *relevance = (Relevance){
        {view}, arena, in, table->setup.machine, table, out, .topic_of.arena = arena, .asked.arena = arena};
    state_sets_start(&out->sets);
    for (uint32_t i = 0; i < out->automaton->finals.size; i++)
        state_sets_mark(&out->sets, out->automaton->finals.at[i]);
    uint32_t finals = state_sets_finish(&out->sets);
    for (uint32_t i = 0; i < in->finals.size; i++)
        *needs_of(relevance, in->finals.at[i], relevance->machine->start) = finals;
    do {
        relevance->grown = false;
        for (uint32_t i = 0; i < relevance->topics.size; i++)
            spread(relevance, relevance->topics.at[i]);
    } while (relevance->grown);
    return &relevance->lens;
}
