/* The sets of values.h. */
#include "values.h"

static Set set_of(const Sets *sets, const uint32_t *id) {
    return (Set){row_of(&sets->sets, id), *id < MAX_COUNT ? NULL : sets->bits.at[*id - MAX_COUNT]};
}

static bool has_state(Context *context, const Set *set, uint32_t state) {
    return set->bits ? set->bits[state / 64] >> state % 64 & 1 : contains(context, set->states, state);
}

void add_state(Sets *sets, uint32_t state) {
    if (!(sets->reached[state / 64] >> state % 64 & 1))
        push(sets->context, &sets->reached_states, state);
    sets->reached[state / 64] |= UINT64_C(1) << state % 64;
}

uint32_t finish_set(Sets *sets) {
    Ids *states = &sets->reached_states;
    uint32_t words = sets->state_count / 64 + 1;
    bool dense = states->size > 1 && words / 8 <= states->size;
    if (!dense)
        sort(sets->context, states);
    for (uint32_t word = 0, count = 0; dense && word < words; word++)
        for (uint64_t bits = sets->reached[word]; bits; bits &= bits - 1)
            states->at[count++] = 64 * word + (uint32_t)__builtin_ctzll(bits);
    spend(sets->context, 16 * (uint64_t)states->size);
    uint32_t set = intern(sets->context, &sets->sets, ids_from(states, 0));
    if (sets->bits.size < sets->sets.rows.size) {
        APPEND(sets->context, sets->bits, dense ? sets->reached : NULL);
        if (dense)
            sets->reached = allocate(sets->context, words, sizeof *sets->reached);
    }
    while (states->size)
        sets->reached[states->at[--states->size] / 64] = 0;
    return set;
}

/* Each type's states follow those of the types before it, so transitions and epsilons stay in order. */
Sets *new_sets(Context *context, Alphabet symbols, const Type *const *types, uint32_t count) {
    Sets *sets = allocate(context, 1, sizeof *sets);
    *sets = (Sets){context, .is_tree = count == 1 && types[0]->is_tree, .sets.first = MAX_COUNT};
    sets->transitions = allocate(context, symbols.size, sizeof *sets->transitions);
    for (uint32_t i = 0; i < count; i++) {
        for (Span rest = types[i]->transitions; rest.size;)
            for (uint32_t symbol = take(context, &rest), j = 0; j <= symbols.at[symbol].rank; j++)
                push(context, &sets->transitions[symbol], sets->state_count + take(context, &rest));
        for (uint32_t j = 0; j < types[i]->epsilons.size; j++)
            push(context, &sets->epsilons, sets->state_count + types[i]->epsilons.at[j]);
        for (uint32_t j = 0; j < types[i]->finals.size; j++)
            push(context, &sets->key, sets->state_count + types[i]->finals.at[j]);
        sets->state_count += types[i]->state_count;
        require(context, sets->state_count < MAX_COUNT, "the types have too many states");
    }
    sets->reached = allocate(context, sets->state_count / 64 + 1, sizeof *sets->reached);
    for (uint32_t i = 0; i < sets->key.size; i++)
        add_state(sets, sets->key.at[i]);
    sets->finals = finish_set(sets);
    return sets;
}

/* Looks each state of a child up where there are few beside the transitions; else tries each transition. */
static void add_targets(Sets *sets, Search search) {
    Context *context = sets->context;
    const Set *children = sets->children.at;
    uint32_t rank = sets->children.size, first = search.column;
    if (first < rank && children[first].states.size < search.transitions.count / 4) {
        for (uint32_t i = 0; i < children[first].states.size; i++) {
            Records fitting = narrow(context, search.transitions, first, children[first].states.at[i]);
            APPEND(context, sets->searches, (Search){fitting, first + 1});
        }
        return;
    }
    spend(context, 4 + 2 * (uint64_t)search.transitions.count * (rank - first + 1));
    for (size_t i = 0; i < search.transitions.count; i++) {
        const uint32_t *transition = search.transitions.at + i * (rank + 1);
        uint32_t column = first;
        while (column < rank && has_state(context, &children[column], transition[column]))
            column++;
        if (column == rank)
            add_state(sets, transition[rank]);
    }
}

static uint32_t compute_post(Sets *sets, uint32_t symbol, Span children) {
    Context *context = sets->context;
    sets->children.size = 0;
    for (uint32_t i = 0; i < children.size; i++)
        APPEND(context, sets->children, set_of(sets, &children.at[i]));
    add_targets(sets, (Search){records_of(&sets->transitions[symbol], children.size + 1), 0});
    while (sets->searches.size)
        add_targets(sets, sets->searches.at[--sets->searches.size]);
    for (uint32_t i = 0; sets->epsilons.size && i < sets->reached_states.size; i++) {
        Records epsilons = narrow(context, records_of(&sets->epsilons, 2), 0, sets->reached_states.at[i]);
        spend(context, 4 * (uint64_t)epsilons.count);
        for (uint32_t j = 0; j < epsilons.count; j++)
            add_state(sets, epsilons.at[2 * j + 1]);
    }
    return finish_set(sets);
}

uint32_t post(Sets *sets, uint32_t symbol, Span children) {
    if (sets->is_tree) /* then a post is quick, and seldom comes again */
        return compute_post(sets, symbol, children);
    sets->key.size = 0;
    push_all(sets->context, &sets->key, children);
    push(sets->context, &sets->key, symbol);
    uint32_t *known = memo(sets->context, &sets->posts, ids_from(&sets->key, 0));
    return *known = *known == NONE ? compute_post(sets, symbol, children) : *known;
}

uint32_t combine(Sets *sets, uint32_t left, uint32_t right, bool intersect) {
    Set a = set_of(sets, &left), b = set_of(sets, &right);
    spend(sets->context, 4 * ((uint64_t)a.states.size + b.states.size));
    for (uint32_t i = 0; i < a.states.size; i++)
        if (!intersect || has_state(sets->context, &b, a.states.at[i]))
            add_state(sets, a.states.at[i]);
    for (uint32_t i = 0; !intersect && i < b.states.size; i++)
        add_state(sets, b.states.at[i]);
    return finish_set(sets);
}

bool is_subset(Sets *sets, uint32_t part, uint32_t whole) {
    Set small = set_of(sets, &part), large = set_of(sets, &whole);
    uint32_t found = 0;
    while (found < small.states.size && has_state(sets->context, &large, small.states.at[found]))
        found++;
    spend(sets->context, 4 + 2 * (uint64_t)found);
    return found == small.states.size;
}

bool meets_finals(Sets *sets, uint32_t set) {
    uint32_t common = combine(sets, set, sets->finals, true);
    return row_of(&sets->sets, &common).size;
}

static uint32_t reach(Context *context, void *sets, Span node) {
    uint32_t symbol = take(context, &node);
    return post(sets, symbol, node);
}

bool accepts(Sets *sets, Alphabet symbols, const Type *tree) {
    return meets_finals(sets, fold_trees(sets->context, symbols, tree, reach, sets)[tree->finals.at[0]]);
}
