/* The sets of domain.h. */
#include "domain.h"

enum { MAX_LOOKUP_DEPTH = 256 };

static Set set_of(const Domain *out, const uint32_t *id) {
    return (Set){row_of(&out->sets, id), *id < MAX_COUNT ? NULL : out->bits.at[*id - MAX_COUNT]};
}

static bool has_state(Domain *out, const Set *set, uint32_t state) {
    return set->bits ? set->bits[state / 64] >> state % 64 & 1 : contains(out->check, set->states, state);
}

void add_state(Domain *out, uint32_t state) {
    if (!(out->reached[state / 64] >> state % 64 & 1))
        push(out->check, &out->reached_states, state);
    out->reached[state / 64] |= UINT64_C(1) << state % 64;
}

uint32_t finish_set(Domain *out) {
    Ids *states = &out->reached_states;
    uint32_t words = out->state_count / 64 + 1;
    bool dense = states->size > 1 && words / 8 <= states->size;
    if (!dense)
        sort(out->check, states);
    for (uint32_t word = 0, count = 0; dense && word < words; word++)
        for (uint64_t bits = out->reached[word]; bits; bits &= bits - 1)
            states->at[count++] = 64 * word + (uint32_t)__builtin_ctzll(bits);
    spend(out->check, 16 * (uint64_t)states->size);
    uint32_t set = intern(out->check, &out->sets, ids_from(*states, 0));
    if (out->bits.size < out->sets.rows.size && APPEND(out->check, out->bits, dense ? out->reached : NULL))
        out->reached = allocate(out->check, words, sizeof *out->reached);
    while (states->size)
        out->reached[states->at[--states->size] / 64] = 0;
    return set;
}

/* Each type's states follow those of the types before it, so transitions and epsilons stay in order. */
Domain *new_domain(Check *check, const Type *const *types, uint32_t count) {
    Domain *out = allocate(check, 1, sizeof *out);
    *out = (Domain){check, .is_tree = count == 1 && types[0]->is_tree, .sets.first = MAX_COUNT,
                    .members.first = 2 * MAX_COUNT, .values.first = EMPTY_VALUE};
    intern(check, &out->values, (Span){0});
    out->transitions = allocate(check, check->symbol_count, sizeof *out->transitions);
    for (uint32_t i = 0; i < count; out->state_count += types[i++]->state_count) {
        require_limit(check, out->state_count + types[i]->state_count < MAX_COUNT, "too many states");
        for (Span rest = types[i]->transitions; rest.size;)
            for (uint32_t symbol = take(check, &rest), j = 0; j <= check->symbols[symbol].rank; j++)
                push(check, &out->transitions[symbol], out->state_count + take(check, &rest));
        for (uint32_t j = 0; j < types[i]->epsilons.size; j++)
            push(check, &out->epsilons, out->state_count + types[i]->epsilons.at[j]);
        for (uint32_t j = 0; j < types[i]->finals.size; j++)
            push(check, &out->row, out->state_count + types[i]->finals.at[j]);
    }
    out->reached = allocate(check, out->state_count / 64 + 1, sizeof *out->reached);
    while (out->row.size)
        add_state(out, out->row.at[--out->row.size]);
    out->finals = finish_set(out);
    return out;
}

/* The children before `first` are known to fit. Looks the next one's states up, if they are few. */
static void add_targets(Domain *out, Records transitions, uint32_t first) {
    const Set *children = out->children.at;
    uint32_t rank = transitions.width - 1;
    if (first < rank && first < MAX_LOOKUP_DEPTH && children[first].states.size < transitions.count / 4) {
        for (uint32_t i = 0; i < children[first].states.size; i++)
            add_targets(out, narrow(out->check, transitions, first, children[first].states.at[i]), first + 1);
        return;
    }
    spend(out->check, 4 + 2 * (uint64_t)transitions.count * (rank - first + 1));
    for (size_t i = 0; i < transitions.count; i++) {
        const uint32_t *transition = transitions.at + i * (rank + 1);
        uint32_t column = first;
        while (column < rank && has_state(out, &children[column], transition[column]))
            column++;
        if (column == rank)
            add_state(out, transition[rank]);
    }
}

static uint32_t compute_post(Domain *out, uint32_t symbol, Span children) {
    out->children.size = 0;
    for (uint32_t i = 0; i < children.size; i++)
        APPEND(out->check, out->children, set_of(out, &children.at[i]));
    Ids all = out->transitions[symbol];
    add_targets(out, (Records){all.at, all.size / (children.size + 1), children.size + 1}, 0);
    Records epsilons = {out->epsilons.at, out->epsilons.size / 2, 2}; /* as transitions with one child */
    for (uint32_t i = 0; epsilons.count && i < out->reached_states.size; i++)
        add_targets(out, narrow(out->check, epsilons, 0, out->reached_states.at[i]), 1);
    return finish_set(out);
}

uint32_t post(Domain *out, uint32_t symbol, Span children) {
    if (out->is_tree && highest(children) < MAX_COUNT) /* single states: quick, and seldom asked again */
        return compute_post(out, symbol, children);
    out->row.size = 0;
    push_all(out->check, &out->row, children);
    push(out->check, &out->row, symbol);
    uint32_t *known = memo(out->check, &out->posts, ids_from(out->row, 0));
    return *known = *known == NONE ? compute_post(out, symbol, children) : *known;
}

uint32_t set_above(Domain *out, uint32_t left, uint32_t right) {
    Set a = set_of(out, &left), b = set_of(out, &right);
    spend(out->check, 4 * ((uint64_t)a.states.size + b.states.size));
    for (uint32_t i = 0; i < a.states.size; i++)
        if (!out->fewer_is_higher || has_state(out, &b, a.states.at[i]))
            add_state(out, a.states.at[i]);
    for (uint32_t i = 0; !out->fewer_is_higher && i < b.states.size; i++)
        add_state(out, b.states.at[i]);
    return finish_set(out);
}

bool is_subset(Domain *out, uint32_t part, uint32_t whole) {
    Set small = set_of(out, &part), large = set_of(out, &whole);
    uint32_t found = 0;
    while (found < small.states.size && has_state(out, &large, small.states.at[found]))
        found++;
    spend(out->check, 4 + 2 * (uint64_t)found);
    return found == small.states.size;
}

bool meets_finals(Domain *out, uint32_t set) {
    Set finals = set_of(out, &out->finals);
    for (Span states = row_of(&out->sets, &set); states.size; spend(out->check, 2))
        if (has_state(out, &finals, take(out->check, &states)))
            return true;
    return false;
}

static uint32_t reach(Check *check, void *out, Span node) {
    uint32_t symbol = take(check, &node);
    return post(out, symbol, node);
}

bool accepts(Domain *out, const Type *tree) {
    return meets_finals(out, fold_trees(out->check, tree, reach, out)[tree->finals.at[0]]);
}
