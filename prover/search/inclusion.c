#include "prover/search/inclusion.h"

#include "core/trim.h"
#include "prover/search/identity_step.h"

typedef struct {
    uint32_t state, set;
    Tree tree; /* an example; a join has none */
    double size;
} Class;

typedef VEC(Class) Classes;

typedef struct {
    Arena *arena;
    const Automaton *in;
    Reach *end;
    Domain *domain;
    Groups uses;
    Classes *classes; /* by state */
    uint32_t *joined; /* by state: all sets offered so far, merged; NULL in a split */
    Map offered;      /* in a split, by state and set: the smallest candidate */
    Classes candidates;
    Heap queue;
    Ids digits, sizes, row; /* a choice of a class for each child, counted from the newest */
} Search;

static bool stands_for(const Search *search, uint32_t keeper, uint32_t other) {
    return keeper == other || search->domain->below(search->domain, other, keeper);
}

/* The position, from the newest, of a class of the state that stands for this one; or NONE. */
static uint32_t find_class(const Search *search, uint32_t state, uint32_t set) {
    const Classes *classes = &search->classes[state];
    context_spend(search->in->context, classes->size / 8);
    for (uint32_t i = 0; i < classes->size; i++)
        if (stands_for(search, classes->at[classes->size - 1 - i].set, set))
            return i;
    return NONE;
}

/* The child at `fixed` keeps its newest class. False where there is no choice. */
static bool first_choice(Search *search, const Transition *transition, uint32_t fixed) {
    Span children = transition_children(search->in, transition);
    search->digits.size = search->sizes.size = 0;
    context_spend(search->in->context, 1);
    for (uint32_t i = 0; i < children.size; i++) {
        uint32_t count = search->classes[children.at[i]].size;
        if (!count)
            return false;
        PUSH(search->arena, search->digits, 0);
        PUSH(search->arena, search->sizes, i == fixed ? 1 : count);
    }
    return true;
}

static bool next_choice(Search *search) {
    context_spend(search->in->context, 2);
    return next_combination(search->digits.at, ids_span(search->sizes));
}

static const Class *chosen(const Search *search, const Transition *transition, uint32_t child) {
    const Classes *classes = &search->classes[transition->children[child]];
    return &classes->at[classes->size - 1 - search->digits.at[child]];
}

/* What the transition makes of the choice, as yet without a tree. */
static Class apply(Search *search, const Transition *transition) {
    Class made = {transition->target, .tree = NONE, .size = 1};
    search->row.size = 0;
    for (uint32_t i = 0; i < search->digits.size; i++) {
        const Class *child = chosen(search, transition, i);
        PUSH(search->arena, search->row, child->set);
        made.size += child->size;
    }
    made.set = reach_post(search->end, transition->symbol, ids_span(search->row));
    return made;
}

/* Whether a candidate is worth the queue. In a join, it takes in all that came before it. */
static bool admit(Search *search, Class *candidate) {
    if (search->joined) {
        uint32_t *joined = &search->joined[candidate->state], before = *joined;
        if (before != NONE)
            candidate->set = search->domain->merge(search->domain, before, candidate->set);
        *joined = candidate->set;
        return *joined != before;
    }
    uint32_t earlier = map_get(&search->offered, candidate->state, candidate->set);
    if (earlier < search->candidates.size && search->candidates.at[earlier].size <= candidate->size)
        return false;
    map_put(&search->offered, candidate->state, candidate->set, search->candidates.size);
    return true;
}

/* The highest set goes first, and of equally high ones the smallest tree. */
static void enqueue(Search *search, Class candidate) {
    double merit = search->domain->height(search->domain, candidate.set) + 1 / (1 + candidate.size);
    heap_push(search->arena, &search->queue, -merit, search->candidates.size);
    PUSH(search->arena, search->candidates, candidate);
}

static void offer_transition(Search *search, const Transition *transition, uint32_t fixed) {
    for (bool more = first_choice(search, transition, fixed); more; more = next_choice(search)) {
        Class candidate = apply(search, transition);
        if (!admit(search, &candidate))
            continue;
        if (!search->joined) {
            for (uint32_t i = 0; i < search->row.size; i++)
                search->row.at[i] = chosen(search, transition, i)->tree;
            candidate.tree = tree_make(search->in->context, transition->symbol, search->row.at);
        }
        enqueue(search, candidate);
    }
}

static void add_class(Search *search, Class added) {
    const Automaton *in = search->in;
    Classes *classes = &search->classes[added.state];
    uint32_t kept = 0;
    for (uint32_t i = 0; i < classes->size; i++)
        if (!stands_for(search, added.set, classes->at[i].set))
            classes->at[kept++] = classes->at[i];
    classes->size = kept;
    PUSH(search->arena, *classes, added);
    Span uses = group_of(search->uses, added.state), epsilons = group_of(in->epsilon_from, added.state);
    for (uint32_t i = 0; i < uses.size; i++) {
        const Transition *transition = &in->transitions.at[uses.at[i]];
        if (i && uses.at[i - 1] == uses.at[i])
            continue;
        for (uint32_t child = 0; child < transition_children(in, transition).size; child++)
            if (transition->children[child] == added.state)
                offer_transition(search, transition, child);
    }
    context_spend(in->context, epsilons.size);
    for (uint32_t i = 0; i < epsilons.size; i++) {
        Class candidate = {in->epsilons.at[epsilons.at[i]].to, added.set, added.tree, added.size};
        if (admit(search, &candidate))
            enqueue(search, candidate);
    }
}

/* Makes the classes, unless it first meets one of a final state that is a goal. */
static const Class *saturate(Search *search) {
    const Automaton *in = search->in;
    for (uint32_t i = 0; i < in->transitions.size; i++)
        if (!transition_children(in, &in->transitions.at[i]).size)
            offer_transition(search, &in->transitions.at[i], NONE);
    while (search->queue.size) {
        const Class *next = &search->candidates.at[heap_pop(&search->queue).item];
        if (find_class(search, next->state, next->set) != NONE)
            continue;
        if (set_contains(ids_span(in->finals), next->state) &&
            search->domain->is_goal(search->domain, next->set))
            return next;
        add_class(search, *next);
    }
    return NULL;
}

static void cover_transition(Search *search, Cover *cover, const Transition *transition) {
    uint32_t target = transition->target;
    for (bool more = first_choice(search, transition, NONE); more; more = next_choice(search)) {
        uint32_t position =
            search->classes[target].size == 1 ? 0 : find_class(search, target, apply(search, transition).set);
        PUSH(search->arena, cover->cases, (Case){.class = cover->classes.start[target] + position});
    }
}

static Step *make_step(Arena *arena, Search *search) {
    const Automaton *in = search->in;
    Cover cover = {.in = in,
                   .classes.start = ALLOC(search->arena, uint32_t, (size_t)in->state_count + 1),
                   .first_case = ALLOC(search->arena, uint32_t, (size_t)in->transitions.size + 1)};
    VEC(Span) sets = {0};
    for (uint32_t state = 0; state < in->state_count; state++) {
        for (uint32_t i = search->classes[state].size; i-- > 0;)
            PUSH(search->arena, sets, reach_states(search->end, search->classes[state].at[i].set));
        cover.classes.start[state + 1] = sets.size;
    }
    RESERVE(search->arena, cover.cases, in->transitions.size);
    for (uint32_t i = 0; i < in->transitions.size; i++) {
        cover_transition(search, &cover, &in->transitions.at[i]);
        cover.first_case[i + 1] = cover.cases.size;
    }
    for (uint32_t i = 0; i < in->epsilons.size; i++) {
        uint32_t target = in->epsilons.at[i].to;
        const Classes *sources = &search->classes[in->epsilons.at[i].from];
        for (uint32_t j = sources->size; j-- > 0;)
            PUSH(search->arena, cover.links,
                 (Epsilon){.to =
                               cover.classes.start[target] + find_class(search, target, sources->at[j].set)});
    }
    return identity_step(arena, &cover, sets.at);
}

Inclusion inclusion_search(Arena *arena, const Aim *aim, const Automaton *from, bool join) {
    Arena *scratch = arena_new(arena);
    Search search = {.arena = scratch,
                     .in = from,
                     .end = aim->end,
                     .domain = set_domain(scratch, aim->end, aim->inside, true),
                     .uses = automaton_uses(scratch, from),
                     .classes = ALLOC(scratch, Classes, from->state_count),
                     .joined = join ? arena_nones(scratch, from->state_count) : NULL,
                     .offered.arena = scratch};
    const Class *goal = saturate(&search);
    Inclusion result = {goal ? NULL : make_step(arena, &search), goal ? goal->tree : NONE};
    arena_free(scratch);
    return result;
}
