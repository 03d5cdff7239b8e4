#include "core/reach.h"

/* A set this many times smaller than a range of transitions is looked up in it, state by state. */
enum { LOOKUP_SHARE = 4 };

/* A symbol with no more transitions than this has them tried one by one. */
enum { FEW_TRANSITIONS = 64 };

Reach *reach_new(Arena *arena, const Automaton *automaton) {
    Reach *reach = ALLOC(arena, Reach, 1);
    *reach = (Reach){automaton, arena, state_sets_new(arena, automaton), .posts.arena = arena,
                     .of_tree.arena = arena};
    reach->symbol_limit = automaton->transitions.size ? LAST(automaton->transitions).symbol + 1 : 0;
    reach->symbol_start = ALLOC(arena, uint32_t, (size_t)reach->symbol_limit + 1);
    for (uint32_t i = 0; i < automaton->transitions.size; i++)
        reach->symbol_start[automaton->transitions.at[i].symbol + 1]++;
    for (Symbol symbol = 0; symbol < reach->symbol_limit; symbol++)
        reach->symbol_start[symbol + 1] += reach->symbol_start[symbol];
    return reach;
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
            state_sets_mark(&reach->sets, transitions[i].target);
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

static void collect_by_bits(Reach *reach, uint32_t low, uint32_t high, Span children) {
    context_spend(reach->automaton->context, 1 + (high - low) / 16);
    const uint32_t *first = state_sets_bits(&reach->sets, children.at[0]);
    for (const Transition *next = reach->automaton->transitions.at + low; low < high; low++, next++) {
        uint32_t fits = bit_at(first, next->children[0]);
        for (uint32_t i = 1; i < children.size && fits; i++)
            fits = bit_at(state_sets_bits(&reach->sets, children.at[i]), next->children[i]);
        if (fits)
            state_sets_mark(&reach->sets, next->target);
    }
}

static const Pairs *pairs_of(Reach *reach, Symbol symbol) {
    const Automaton *automaton = reach->automaton;
    if (!reach->pairs) {
        reach->hits = ALLOC(reach->arena, uint32_t, (size_t)automaton->transitions.size + 1);
        reach->pairs = ALLOC(reach->arena, Pairs *, reach->symbol_limit);
    }
    if (reach->pairs[symbol])
        return reach->pairs[symbol];
    const Transition *transitions = automaton->transitions.at + reach->symbol_start[symbol];
    uint32_t count = reach->symbol_start[symbol + 1] - reach->symbol_start[symbol];
    Pairs *pairs = ALLOC(reach->arena, Pairs, 1);
    *pairs = (Pairs){ALLOC(reach->arena, uint32_t, (size_t)automaton->state_count + 1),
                     ALLOC(reach->arena, uint32_t, count), ALLOC(reach->arena, uint32_t, count)};
    for (uint32_t i = 0; i < count; i++) {
        pairs->start[transitions[i].children[0] + 1]++;
        pairs->seconds[i] = transitions[i].children[1];
        pairs->targets[i] = transitions[i].target;
    }
    for (uint32_t state = 0; state < automaton->state_count; state++)
        pairs->start[state + 1] += pairs->start[state];
    return reach->pairs[symbol] = pairs;
}

/* Whether a transition fits is hard to predict, so the loop does not branch on it. */
static void collect_pairs(Reach *reach, Symbol symbol, Span children) {
    Pairs pairs = *pairs_of(reach, symbol);
    Span firsts = reach_states(reach, children.at[0]);
    const uint32_t *second = state_sets_bits(&reach->sets, children.at[1]);
    uint32_t *hits = reach->hits, count = 0, tried = 0;
    for (uint32_t i = 0; i < firsts.size; i++) {
        uint32_t start = pairs.start[firsts.at[i]], end = pairs.start[firsts.at[i] + 1];
        for (uint32_t j = start; j < end; j++) {
            hits[count] = pairs.targets[j];
            count += bit_at(second, pairs.seconds[j]);
        }
        tried += end - start;
    }
    context_spend(reach->automaton->context, 1 + (firsts.size + tried) / 32);
    for (uint32_t i = 0; i < count; i++) {
        if (reach->automaton->epsilons.size)
            state_sets_mark(&reach->sets, hits[i]);
        else
            bit_set(reach->sets.marks, hits[i]);
    }
}

static uint32_t close_marked(Reach *reach) {
    const Automaton *automaton = reach->automaton;
    StateSets *sets = &reach->sets;
    for (uint32_t i = 0; i < sets->marked.size && automaton->epsilons.size; i++) {
        Span epsilons = group_of(automaton->epsilon_from, sets->marked.at[i]);
        for (uint32_t j = 0; j < epsilons.size; j++)
            state_sets_mark(sets, automaton->epsilons.at[epsilons.at[j]].to);
    }
    context_spend(automaton->context, sets->marked.size / 4);
    return state_sets_finish(sets);
}

uint32_t reach_closure(Reach *reach, uint32_t state) {
    state_sets_start(&reach->sets);
    state_sets_mark(&reach->sets, state);
    return close_marked(reach);
}

static uint32_t compute_post(Reach *reach, Symbol symbol, Span children) {
    uint32_t low = reach->symbol_start[symbol], high = reach->symbol_start[symbol + 1];
    state_sets_start(&reach->sets);
    if (reach->sets.words && children.size && high - low <= FEW_TRANSITIONS)
        collect_by_bits(reach, low, high, children);
    else if (reach->sets.words && children.size == 2)
        collect_pairs(reach, symbol, children);
    else
        collect(reach, low, high, children, 0);
    return close_marked(reach);
}

uint32_t reach_post(Reach *reach, Symbol symbol, Span children) {
    if (symbol >= reach->symbol_limit)
        return NO_STATES;
    for (uint32_t i = 0; i < children.size; i++)
        if (children.at[i] == NO_STATES)
            return NO_STATES;
    uint32_t post = intern_pair(&reach->posts, SPAN(symbol), children);
    ids_fill(reach->arena, &reach->post_results, post + 1, NONE);
    if (reach->post_results.at[post] == NONE)
        reach->post_results.at[post] = compute_post(reach, symbol, children);
    return reach->post_results.at[post];
}

uint32_t reach_tree(Reach *reach, Tree tree) {
    uint32_t known = map_get(&reach->of_tree, tree, 0);
    if (known != NONE)
        return known;
    Context *context = reach->automaton->context;
    Arena *scratch = arena_new(reach->arena);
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
