#include "prover/search/split.h"

#include "core/trim.h"

typedef struct {
    Tree tree;
    uint32_t state;
    uint32_t answers;
    double size;
} Class;

typedef VEC(Class) Classes;

typedef struct {
    uint32_t state, call;
} Learnt;

typedef struct {
    const Automaton *in;
    Table *table;
    SplitMode mode;
    Lens *lens;
    Arena *arena;
    Groups uses;
    Ids *known; /* by state: calls */
    Map is_known;
    VEC(Learnt) learnt;
    Needs needs;
    Ids digits, sizes, row;
} Search;

/* One pass over the type, with the known calls held fixed. */
typedef struct {
    Search *search;
    Arena *arena;
    Interner answers;
    Map offered, seen; /* by state and answers; the first has the smallest candidate */
    Classes *classes;  /* by state */
    Classes candidates;
    Heap queue;
} Round;

static uint32_t answers_of(Round *round, uint32_t state, Tree tree) {
    Search *search = round->search;
    search->row.size = 0;
    for (uint32_t i = 0; i < search->known[state].size; i++) {
        uint32_t call = search->known[state].at[i], value = table_value(search->table, tree, call);
        PUSH(search->arena, search->row,
             search->lens ? search->lens->view(search->lens, state, call, value) : value);
    }
    return intern(&round->answers, ids_span(search->row));
}

/* Whether a class with the answers `keeper` can stand in for one with `other`. */
static bool stands_for(const Round *round, uint32_t keeper, uint32_t other) {
    SplitMode mode = round->search->mode;
    if (keeper == other || mode == SPLIT_KEEP_ALL)
        return keeper == other;
    Span kept = intern_row(&round->answers, keeper), dropped = intern_row(&round->answers, other);
    Values *values = round->search->table->values;
    return mode == SPLIT_FIND_GOAL ? answers_at_most(values, dropped, kept)
                                   : answers_at_most(values, kept, dropped);
}

/* The position of a class of the state that stands for these answers, or NONE. */
static uint32_t find_class(const Round *round, uint32_t state, uint32_t answers) {
    const Classes *classes = &round->classes[state];
    context_spend(round->search->table->context, classes->size / 8);
    for (uint32_t i = 0; i < classes->size; i++)
        if (classes->at[i].answers == answers)
            return i;
    for (uint32_t i = 0; i < classes->size; i++)
        if (stands_for(round, classes->at[i].answers, answers))
            return i;
    return NONE;
}

/* Most candidates answer as an earlier one did, and are kept out of the queue unless they are smaller. */
static void offer(Round *round, Class candidate) {
    candidate.answers = answers_of(round, candidate.state, candidate.tree);
    uint32_t earlier = map_get(&round->offered, candidate.state, candidate.answers);
    if (earlier != NONE && round->candidates.at[earlier].size <= candidate.size)
        return;
    map_put(&round->offered, candidate.state, candidate.answers, round->candidates.size);
    heap_push(round->arena, &round->queue, candidate.size, round->candidates.size);
    PUSH(round->arena, round->candidates, candidate);
}

/* Readies the digits for the choices of a class for each child. False where there is none. */
static bool first_choice(Round *round, Span children) {
    Search *search = round->search;
    search->digits.size = search->sizes.size = 0;
    for (uint32_t i = 0; i < children.size; i++) {
        if (!round->classes[children.at[i]].size)
            return false;
        PUSH(search->arena, search->digits, 0);
        PUSH(search->arena, search->sizes, round->classes[children.at[i]].size);
    }
    return true;
}

/* The tree of a transition on the chosen classes; the child at `fixed` takes its state's newest. */
static Class chosen_tree(Round *round, const Transition *transition, uint32_t fixed) {
    Search *search = round->search;
    Class made = {.state = transition->target, .size = 1};
    search->row.size = 0;
    for (uint32_t i = 0; i < search->digits.size; i++) {
        const Classes *classes = &round->classes[transition->children[i]];
        const Class *child = i == fixed ? &LAST(*classes) : &classes->at[search->digits.at[i]];
        PUSH(search->arena, search->row, child->tree);
        made.size += child->size;
    }
    context_spend(search->table->context, 2);
    made.tree = tree_make(search->table->context, transition->symbol, search->row.at);
    return made;
}

static void offer_transition(Round *round, const Transition *transition, uint32_t fixed) {
    Search *search = round->search;
    if (!first_choice(round, transition_children(search->in, transition)))
        return;
    if (fixed != NONE)
        search->sizes.at[fixed] = 1;
    do
        offer(round, chosen_tree(round, transition, fixed));
    while (next_combination(search->digits.at, ids_span(search->sizes)));
}

static void add_class(Round *round, Class added) {
    const Automaton *in = round->search->in;
    Classes *classes = &round->classes[added.state];
    uint32_t kept = 0;
    for (uint32_t i = 0; i < classes->size; i++)
        if (!stands_for(round, added.answers, classes->at[i].answers))
            classes->at[kept++] = classes->at[i];
    classes->size = kept;
    PUSH(round->arena, *classes, added);
    Span uses = group_of(round->search->uses, added.state),
         epsilons = group_of(in->epsilon_from, added.state);
    for (uint32_t i = 0; i < uses.size; i++) {
        const Transition *transition = &in->transitions.at[uses.at[i]];
        if (i && uses.at[i - 1] == uses.at[i])
            continue;
        for (uint32_t child = 0; child < transition_children(in, transition).size; child++)
            if (transition->children[child] == added.state)
                offer_transition(round, transition, child);
    }
    for (uint32_t i = 0; i < epsilons.size; i++)
        offer(round,
              (Class){.tree = added.tree, .state = in->epsilons.at[epsilons.at[i]].to, .size = added.size});
}

static bool is_sought(const Search *search, Class class) {
    Table *table = search->table;
    if (search->mode == SPLIT_KEEP_ALL || !set_contains(ids_span(search->in->finals), class.state))
        return false;
    bool has_goal = value_goal(table->values, table_value(table, class.tree, table->start_call)) != NONE;
    return has_goal == (search->mode == SPLIT_FIND_GOAL);
}

/* Makes the classes, unless it first meets an input that is sought. */
static Tree saturate(Round *round) {
    const Automaton *in = round->search->in;
    for (uint32_t i = 0; i < in->transitions.size; i++)
        if (!transition_children(in, &in->transitions.at[i]).size)
            offer_transition(round, &in->transitions.at[i], NONE);
    while (round->queue.size) {
        Class next = round->candidates.at[heap_pop(&round->queue).item];
        if (!map_add(&round->seen, next.state, next.answers) ||
            find_class(round, next.state, next.answers) != NONE)
            continue;
        if (is_sought(round->search, next))
            return next.tree;
        add_class(round, next);
    }
    return NONE;
}

static uint32_t class_of(Round *round, const Cover *cover, uint32_t state, Tree tree) {
    return cover->classes.start[state] + find_class(round, state, answers_of(round, state, tree));
}

static void cover_transition(Round *round, Cover *cover, const Transition *transition) {
    Search *search = round->search;
    if (!first_choice(round, transition_children(search->in, transition)))
        return;
    do {
        uint32_t *children = ALLOC(round->arena, uint32_t, search->digits.size);
        for (uint32_t i = 0; i < search->digits.size; i++)
            children[i] = cover->classes.start[transition->children[i]] + search->digits.at[i];
        Tree tree = chosen_tree(round, transition, NONE).tree;
        PUSH(round->arena, cover->cases,
             (Case){tree, class_of(round, cover, transition->target, tree), children});
    } while (next_combination(search->digits.at, ids_span(search->sizes)));
}

static Cover make_cover(Round *round) {
    const Automaton *in = round->search->in;
    Cover cover = {.in = in,
                   .table = round->search->table,
                   .classes.start = ALLOC(round->arena, uint32_t, (size_t)in->state_count + 1),
                   .first_case = ALLOC(round->arena, uint32_t, (size_t)in->transitions.size + 1)};
    Ids trees = {0};
    RESERVE(round->arena, trees, 1);
    for (uint32_t state = 0; state < in->state_count; state++) {
        for (uint32_t i = 0; i < round->classes[state].size; i++)
            PUSH(round->arena, trees, round->classes[state].at[i].tree);
        cover.classes.start[state + 1] = trees.size;
    }
    cover.classes.items = trees.at;
    for (uint32_t i = 0; i < in->transitions.size; i++) {
        cover_transition(round, &cover, &in->transitions.at[i]);
        cover.first_case[i + 1] = cover.cases.size;
    }
    for (uint32_t i = 0; i < in->epsilons.size; i++) {
        Epsilon epsilon = in->epsilons.at[i];
        for (uint32_t class = cover.classes.start[epsilon.from];
             class < cover.classes.start[epsilon.from + 1]; class ++)
            PUSH(round->arena, cover.links,
                 (Epsilon){class, class_of(round, &cover, epsilon.to, trees.at[class])});
    }
    return cover;
}

static void learn(Search *search, uint32_t state, uint32_t call) {
    if (map_add(&search->is_known, state, call)) {
        PUSH(search->arena, search->known[state], call);
        PUSH(search->arena, search->learnt, (Learnt){state, call});
    }
}

static void learn_from(Search *search, const Cover *cover, Learnt learnt) {
    const Automaton *in = search->in;
    Table *table = search->table;
    Span incoming = group_of(in->incoming, learnt.state), epsilons = group_of(in->epsilon_to, learnt.state);
    for (uint32_t i = 0; i < incoming.size; i++) {
        const uint32_t *children = in->transitions.at[incoming.at[i]].children;
        for (uint32_t j = cover->first_case[incoming.at[i]]; j < cover->first_case[incoming.at[i] + 1]; j++) {
            table_needs(table, table_solve(table, cover->cases.at[j].vertex, learnt.call), &search->needs);
            for (uint32_t k = 0; k < search->needs.children.size; k++) {
                Use use = search->needs.children.at[k];
                learn(search, children[use.child], table->entries.at[use.entry].call);
            }
        }
    }
    for (uint32_t i = 0; i < epsilons.size; i++)
        learn(search, in->epsilons.at[epsilons.at[i]].from, learnt.call);
}

/* Learns every call that the known ones lead to on the cases of a cover. True where any is new. */
static bool learn_calls(Search *search, const Cover *cover) {
    uint32_t before = search->learnt.size;
    for (uint32_t i = 0; i < search->learnt.size; i++)
        learn_from(search, cover, search->learnt.at[i]);
    return search->learnt.size > before;
}

Split split_classes(Arena *arena, const Automaton *in, Table *table, SplitMode mode, Lens *lens) {
    Search search = {.in = in,
                     .table = table,
                     .mode = mode,
                     .lens = lens,
                     .arena = arena,
                     .uses = automaton_uses(arena, in),
                     .known = ALLOC(arena, Ids, in->state_count),
                     .is_known.arena = arena};
    for (uint32_t i = 0; i < in->finals.size; i++)
        learn(&search, in->finals.at[i], table->start_call);
    /* A machine with one state has just the one call, which saves the round that would learn it. */
    for (uint32_t state = 0; state < in->state_count && table->setup.machine->states.size == 1; state++)
        learn(&search, state, table->start_call);
    for (;;) {
        Arena *scratch = arena_new(arena);
        Round round = {.search = &search,
                       .arena = scratch,
                       .answers.arena = scratch,
                       .offered.arena = scratch,
                       .seen.arena = scratch,
                       .classes = ALLOC(scratch, Classes, in->state_count)};
        Split split = {.found = saturate(&round)};
        if (split.found != NONE)
            return split;
        split.cover = make_cover(&round);
        if (!learn_calls(&search, &split.cover))
            return split;
        arena_free(scratch);
    }
}
