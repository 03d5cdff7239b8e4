#include "core/reach.h"

/* A set this many times smaller than a range of transitions is looked up in it, state by state. */
enum { LOOKUP_SHARE = 4 };

Reach *reach_new(Arena *arena, const Automaton *automaton) {
    Reach *reach = ALLOC(arena, Reach, 1);
    *reach =
        (Reach){.automaton = automaton, .sets.arena = arena, .posts.arena = arena, .of_tree.arena = arena};
    reach->marked = ALLOC(arena, uint8_t, automaton->state_count);
    intern(&reach->sets, EMPTY_SPAN);
    reach->symbol_limit = automaton->transitions.size ? LAST(automaton->transitions).symbol + 1 : 0;
    reach->symbol_start = ALLOC(arena, uint32_t, (size_t)reach->symbol_limit + 1);
    for (uint32_t i = 0; i < automaton->transitions.size; i++)
        reach->symbol_start[automaton->transitions.at[i].symbol + 1]++;
    for (Symbol symbol = 0; symbol < reach->symbol_limit; symbol++)
        reach->symbol_start[symbol + 1] += reach->symbol_start[symbol];
    return reach;
}

static void mark(Reach *reach, uint32_t state) {
    if (!reach->marked[state]) {
        PUSH(reach->sets.arena, reach->found, state);
        reach->marked[state] = 1;
    }
}

/* The first transition of a range whose child in `column` is at least `state`. */
static uint32_t seek(const Transition *transitions, uint32_t low, uint32_t high, uint32_t column,
                     uint32_t state) {
    while (low < high) {
        uint32_t middle = low + (high - low) / 2;
        if (transitions[middle].children[column] < state)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

/* The transitions from `low` to `high` agree before `column`, so they are sorted on it. */
static void collect(Reach *reach, uint32_t low, uint32_t high, Span children, uint32_t column) {
    const Transition *transitions = reach->automaton->transitions.at;
    if (column == children.size) {
        for (uint32_t i = low; i < high; i++)
            mark(reach, transitions[i].target);
        return;
    }
    Span set = reach_states(reach, children.at[column]);
    bool look_up = set.size < (high - low) / LOOKUP_SHARE;
    context_spend(reach->automaton->context, 1 + min_u32(set.size, high - low) / 4);
    for (uint32_t i = 0; low < high && i < set.size;) {
        if (look_up)
            low = seek(transitions, low, high, column, set.at[i]);
        if (low == high)
            break;
        uint32_t state = transitions[low].children[column],
                 end = seek(transitions, low, high, column, state + 1);
        i += span_lower_bound((Span){set.at + i, set.size - i}, state);
        if (i < set.size && set.at[i] == state)
            collect(reach, low, end, children, column + 1);
        low = end;
    }
}

/* An error may cut a computation short, so each begins with this. */
static void clear_marks(Reach *reach) {
    while (reach->found.size)
        reach->marked[POP(reach->found)] = 0;
}

static uint32_t close_marked(Reach *reach) {
    const Automaton *automaton = reach->automaton;
    for (uint32_t i = 0; i < reach->found.size && automaton->epsilons.size; i++) {
        Span epsilons = group_of(automaton->epsilon_from, reach->found.at[i]);
        for (uint32_t j = 0; j < epsilons.size; j++)
            mark(reach, automaton->epsilons.at[epsilons.at[j]].to);
    }
    context_spend(automaton->context, reach->found.size / 4);
    ids_make_set(&reach->found);
    return intern(&reach->sets, ids_span(reach->found));
}

uint32_t reach_closure(Reach *reach, uint32_t state) {
    clear_marks(reach);
    mark(reach, state);
    return close_marked(reach);
}

static uint32_t compute_post(Reach *reach, Symbol symbol, Span children) {
    clear_marks(reach);
    collect(reach, reach->symbol_start[symbol], reach->symbol_start[symbol + 1], children, 0);
    return close_marked(reach);
}

uint32_t reach_post(Reach *reach, Symbol symbol, Span children) {
    if (symbol >= reach->symbol_limit)
        return NO_STATES;
    for (uint32_t i = 0; i < children.size; i++)
        if (children.at[i] == NO_STATES)
            return NO_STATES;
    uint32_t post = intern_pair(&reach->posts, SPAN(symbol), children);
    ids_fill(reach->sets.arena, &reach->post_results, post + 1, NONE);
    if (reach->post_results.at[post] == NONE)
        reach->post_results.at[post] = compute_post(reach, symbol, children);
    return reach->post_results.at[post];
}

uint32_t reach_tree(Reach *reach, Tree tree) {
    uint32_t known = map_get(&reach->of_tree, tree, 0);
    if (known != NONE)
        return known;
    Context *context = reach->automaton->context;
    Arena *scratch = arena_new(reach->sets.arena);
    Ids stack = {0}, sets = {0};
    PUSH(scratch, stack, tree);
    while (stack.size) {
        Tree top = LAST(stack);
        Span children = tree_children(context, top);
        sets.size = 0;
        for (uint32_t i = 0; i < children.size; i++) {
            PUSH(scratch, sets, map_get(&reach->of_tree, children.at[i], 0));
            if (LAST(sets) == NONE)
                PUSH(scratch, stack, children.at[i]);
        }
        context_spend(context, 1);
        if (LAST(stack) == top)
            map_put(&reach->of_tree, POP(stack), 0,
                    reach_post(reach, tree_symbol(context, top), ids_span(sets)));
    }
    arena_free(scratch);
    return map_get(&reach->of_tree, tree, 0);
}

bool automaton_accepts(const Automaton *automaton, Tree tree) {
    if (automaton->tree != NONE)
        return automaton->tree == tree;
    Arena *scratch = arena_new(automaton->context->arena);
    Reach *reach = reach_new(scratch, automaton);
    bool accepted = reach_is_final(reach, reach_tree(reach, tree));
    arena_free(scratch);
    return accepted;
}
