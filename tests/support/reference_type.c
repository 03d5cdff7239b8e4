/* The types of reference.h. */
#include "tests/support/reference.h"

#include "core/map.h"

/* Which states accept a node, given the same for each child. */
static bool *states_of_node(Arena *arena, const Automaton *type, Symbol symbol, bool *const *children) {
    bool *accepts = ALLOC(arena, bool, type->state_count);
    for (uint32_t i = 0; i < type->transitions.size; i++) {
        const Transition *transition = &type->transitions.at[i];
        bool fits = transition->symbol == symbol;
        for (uint32_t j = 0; fits && j < symbol_rank(type->context, symbol); j++)
            fits = children[j][transition->children[j]];
        accepts[transition->target] |= fits;
    }
    for (bool grew = true; grew;) {
        grew = false;
        for (uint32_t i = 0; i < type->epsilons.size; i++) {
            Epsilon epsilon = type->epsilons.at[i];
            if (accepts[epsilon.from] && !accepts[epsilon.to])
                grew = accepts[epsilon.to] = true;
        }
    }
    return accepts;
}

/* In increasing order, which puts children before parents. */
static Span distinct_subtrees(Arena *arena, Tree tree) {
    Map seen = {.arena = arena};
    Ids nodes = {0};
    PUSH(arena, nodes, tree);
    for (uint32_t i = 0; i < nodes.size; i++) {
        Span children = tree_children(arena_context(arena), nodes.at[i]);
        for (uint32_t j = 0; j < children.size; j++)
            if (map_add(&seen, children.at[j], 0))
                PUSH(arena, nodes, children.at[j]);
    }
    ids_make_set(&nodes);
    return ids_span(nodes);
}

bool reference_accepts(const Automaton *type, Tree tree) {
    Context *context = type->context;
    Arena *scratch = arena_new(context->arena);
    Span nodes = distinct_subtrees(scratch, tree);
    bool **states = ALLOC(scratch, bool *, nodes.size);
    for (uint32_t i = 0; i < nodes.size; i++) {
        Span children = tree_children(context, nodes.at[i]);
        bool **below = ALLOC(scratch, bool *, children.size);
        for (uint32_t j = 0; j < children.size; j++)
            below[j] = states[span_lower_bound(nodes, children.at[j])];
        states[i] = states_of_node(scratch, type, tree_symbol(context, nodes.at[i]), below);
    }
    bool accepted = false;
    for (uint32_t i = 0; i < type->finals.size; i++)
        accepted |= states[nodes.size - 1][type->finals.at[i]];
    arena_free(scratch);
    return accepted;
}

typedef struct {
    Arena *arena;
    const Automaton *type;
    Ids *trees; /* by size, then state */
    uint32_t size, bound;
    Tree *children;
    bool cut;
} Listing;

static Ids *trees_of(const Listing *listing, uint32_t size, uint32_t state) {
    return &listing->trees[(size_t)size * listing->type->state_count + state];
}

/* Adds a tree of the size being listed. True where it is new and there is room. */
static bool list_tree(Listing *listing, uint32_t state, Tree tree) {
    Ids *trees = trees_of(listing, listing->size, state);
    for (uint32_t i = 0; i < trees->size; i++)
        if (trees->at[i] == tree)
            return false;
    if (trees->size == listing->bound) {
        listing->cut = true;
        return false;
    }
    PUSH(listing->arena, *trees, tree);
    return true;
}

/* Shares out `nodes` among the children from `child` on, in every way. */
static void list_transition(Listing *listing, const Transition *transition, uint32_t child, uint32_t nodes) {
    Context *context = listing->type->context;
    if (listing->cut && trees_of(listing, listing->size, transition->target)->size == listing->bound)
        return;
    if (child == symbol_rank(context, transition->symbol)) {
        if (!nodes)
            list_tree(listing, transition->target, tree_make(context, transition->symbol, listing->children));
        return;
    }
    for (uint32_t size = 1; size <= nodes; size++) {
        const Ids *trees = trees_of(listing, size, transition->children[child]);
        for (uint32_t i = 0; i < trees->size; i++) {
            listing->children[child] = trees->at[i];
            list_transition(listing, transition, child + 1, nodes - size);
        }
    }
}

static void list_epsilons(Listing *listing) {
    for (bool grew = true; grew;) {
        grew = false;
        for (uint32_t i = 0; i < listing->type->epsilons.size; i++) {
            Epsilon epsilon = listing->type->epsilons.at[i];
            const Ids *trees = trees_of(listing, listing->size, epsilon.from);
            for (uint32_t j = 0; j < trees->size; j++)
                grew |= list_tree(listing, epsilon.to, trees->at[j]);
        }
    }
}

TreeSet reference_trees(Arena *arena, const Automaton *type, uint32_t max_size, uint32_t bound) {
    Arena *scratch = arena_new(arena);
    Listing listing = {.arena = scratch,
                       .type = type,
                       .trees = ALLOC(scratch, Ids, ((size_t)max_size + 1) * type->state_count),
                       .bound = bound,
                       .children = ALLOC(scratch, Tree, max_size)};
    Ids accepted = {0};
    for (listing.size = 1; listing.size <= max_size; listing.size++) {
        for (uint32_t i = 0; i < type->transitions.size; i++)
            list_transition(&listing, &type->transitions.at[i], 0, listing.size - 1);
        list_epsilons(&listing);
        for (uint32_t i = 0; i < type->finals.size; i++)
            ids_append(arena, &accepted, ids_span(*trees_of(&listing, listing.size, type->finals.at[i])));
    }
    ids_make_set(&accepted);
    arena_free(scratch);
    return (TreeSet){ids_span(accepted), !listing.cut};
}
