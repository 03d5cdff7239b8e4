#include "core/listing.h"

#include "core/heap.h"
#include "core/map.h"
#include "core/trim.h"
#include <math.h>

/* A transition, or an epsilon as one with a single child and no symbol. */
typedef struct {
    Symbol symbol;
    uint32_t target;
    Span children;
} Edge;

typedef struct {
    Ids trees;     /* those found so far, smallest first */
    Ids waiting;   /* candidates that need its next tree */
    double around; /* the fewest nodes around it in an accepted tree */
} Shelf;

struct Listing {
    Arena *arena;
    Context *context;
    const Automaton *type;
    Shelf *shelves;      /* by state */
    Interner candidates; /* an edge, then for each child a position among its trees */
    Heap ready;          /* complements of candidates, so that ties go depth first and soon reach the root */
    Map seen;            /* state, or NONE for the type, and tree */
    VEC(double) sizes;   /* by tree */
    Ids scratch;
};

static Edge edge_of(const Automaton *type, uint32_t number) {
    if (number < type->transitions.size) {
        const Transition *transition = &type->transitions.at[number];
        return (Edge){transition->symbol, transition->target, transition_children(type, transition)};
    }
    const Epsilon *epsilon = &type->epsilons.at[number - type->transitions.size];
    return (Edge){NONE, epsilon->to, {&epsilon->from, 1}};
}

static double size_of(Listing *listing, Tree tree) {
    while (listing->sizes.size <= tree) {
        Span children = tree_children(listing->context, listing->sizes.size);
        double size = 1;
        for (uint32_t i = 0; i < children.size; i++)
            size += listing->sizes.at[children.at[i]];
        PUSH(listing->arena, listing->sizes, size);
    }
    return listing->sizes.at[tree];
}

/* Dijkstra's algorithm, down from the final states. */
static void measure_contexts(Listing *listing) {
    const Automaton *type = listing->type;
    Arena *scratch = arena_new(listing->arena);
    const Tree *smallest = automaton_smallest_trees(scratch, type);
    bool *settled = ALLOC(scratch, bool, type->state_count);
    Heap heap = {0};
    for (uint32_t i = 0; i < type->finals.size; i++)
        heap_push(scratch, &heap, 0, type->finals.at[i]);
    while (heap.size) {
        Weighed next = heap_pop(&heap);
        if (settled[next.item])
            continue;
        settled[next.item] = true;
        listing->shelves[next.item].around = next.weight;
        Span epsilons = group_of(type->epsilon_to, next.item), incoming = group_of(type->incoming, next.item);
        context_spend(listing->context, 1 + (uint64_t)epsilons.size + incoming.size);
        for (uint32_t i = 0; i < epsilons.size; i++)
            heap_push(scratch, &heap, next.weight, type->epsilons.at[epsilons.at[i]].from);
        for (uint32_t i = 0; i < incoming.size; i++) {
            Span children = edge_of(type, incoming.at[i]).children;
            double whole = next.weight + 1;
            for (uint32_t c = 0; c < children.size; c++)
                whole += size_of(listing, smallest[children.at[c]]);
            for (uint32_t c = 0; c < children.size; c++)
                heap_push(scratch, &heap,
                          isinf(whole) ? whole : whole - size_of(listing, smallest[children.at[c]]),
                          children.at[c]);
        }
    }
    arena_free(scratch);
}

/* Queues a candidate, or lets it wait for the first of its children that is missing. */
static void offer(Listing *listing, uint32_t candidate) {
    Span row = intern_row(&listing->candidates, candidate);
    Edge edge = edge_of(listing->type, row.at[0]);
    double size = listing->shelves[edge.target].around + (edge.symbol != NONE);
    context_spend(listing->context, row.size);
    for (uint32_t i = 0; i < edge.children.size; i++) {
        Shelf *shelf = &listing->shelves[edge.children.at[i]];
        if (row.at[i + 1] == shelf->trees.size) {
            PUSH(listing->arena, shelf->waiting, candidate);
            return;
        }
        size += size_of(listing, shelf->trees.at[row.at[i + 1]]);
    }
    heap_push(listing->arena, &listing->ready, size, ~candidate);
}

/* Only positions from the last that is not zero are raised, so each candidate has one predecessor. */
static void offer_successors(Listing *listing, Span row) {
    Ids *next = &listing->scratch;
    for (uint32_t i = row.size - 1; i > 0; i--) {
        next->size = 0;
        ids_append(listing->arena, next, row);
        next->at[i]++;
        offer(listing, intern(&listing->candidates, ids_span(*next)));
        if (row.at[i])
            break;
    }
}

static Tree tree_of(Listing *listing, Edge edge, Span row) {
    Ids *children = &listing->scratch;
    children->size = 0;
    for (uint32_t i = 0; i < edge.children.size; i++)
        PUSH(listing->arena, *children, listing->shelves[edge.children.at[i]].trees.at[row.at[i + 1]]);
    return edge.symbol == NONE ? children->at[0] : tree_make(listing->context, edge.symbol, children->at);
}

static void shelve(Listing *listing, uint32_t state, Tree tree) {
    Shelf *shelf = &listing->shelves[state];
    PUSH(listing->arena, shelf->trees, tree);
    /* Whatever must wait here again is put back at or before the place that it was read from. */
    uint32_t count = shelf->waiting.size;
    shelf->waiting.size = 0;
    for (uint32_t i = 0; i < count; i++)
        offer(listing, shelf->waiting.at[i]);
}

Listing *listing_new(Arena *arena, const Automaton *type) {
    Listing *listing = ALLOC(arena, Listing, 1);
    type = automaton_trim(arena, type);
    *listing = (Listing){.arena = arena,
                         .context = type->context,
                         .type = type,
                         .shelves = ALLOC(arena, Shelf, type->state_count),
                         .candidates = {.arena = arena},
                         .seen = {.arena = arena}};
    measure_contexts(listing);
    for (uint32_t edge = type->transitions.size + type->epsilons.size; edge-- > 0;) {
        listing->scratch.size = 0;
        ids_fill(arena, &listing->scratch, edge_of(type, edge).children.size, 0);
        offer(listing, intern_pair(&listing->candidates, SPAN(edge), ids_span(listing->scratch)));
    }
    return listing;
}

Tree listing_next(Listing *listing) {
    while (listing->ready.size) {
        Span row = intern_row(&listing->candidates, ~heap_pop(&listing->ready).item);
        Edge edge = edge_of(listing->type, row.at[0]);
        Tree tree = tree_of(listing, edge, row);
        offer_successors(listing, row);
        if (!map_add(&listing->seen, edge.target, tree))
            continue;
        shelve(listing, edge.target, tree);
        if (set_contains(ids_span(listing->type->finals), edge.target) && map_add(&listing->seen, NONE, tree))
            return tree;
    }
    return NONE;
}
