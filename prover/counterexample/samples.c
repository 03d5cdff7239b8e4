#include "prover/counterexample/samples.h"

#include "core/heap.h"
#include <math.h>

typedef struct {
    double size; /* infinite where there is no tree */
    Tree tree;
} Smallest;

struct Samples {
    Arena *arena;
    Context *context;
    const Dtd *dtd;
    Tree nil;
    Smallest *elements; /* by position in the DTD */
    Smallest *endings;  /* by state */
    Span *children;     /* by position in the DTD */
};

static uint32_t position_of(const Samples *samples, Symbol element) {
    return map_get(&samples->dtd->element_of_symbol, element, 0);
}

static Tree followed_by(Context *context, Tree node, Tree next) {
    return node_make(context, tree_symbol(context, node), node_content(context, node), next);
}

Symbol sample_value(const Dtd *dtd, const DtdAttribute *attribute) {
    if (attribute->closed)
        return attribute->values.size ? attribute->values.at[0] : NONE;
    if (attribute->kind == VALUE_ENTITY || attribute->kind == VALUE_ENTITIES)
        return dtd->unparsed_entities.size ? dtd->unparsed_entities.at[0] : NONE;
    return string_fresh(dtd->context, STRING_NAME);
}

/* The element with its required attributes before `content`. */
static Smallest element_of(const Samples *samples, const DtdElement *element, Smallest content) {
    Context *context = samples->context;
    for (uint32_t i = element->attributes.size; i-- > 0;) {
        const DtdAttribute *attribute = &element->attributes.at[i];
        if (!attribute->required)
            continue;
        Symbol value = sample_value(samples->dtd, attribute);
        if (value == NONE)
            return (Smallest){INFINITY, NONE};
        /* A reference needs an ID somewhere, so it counts for more. */
        content.size += attribute->kind == VALUE_IDREF || attribute->kind == VALUE_IDREFS ? 3 : 1;
        content.tree = node_make(context, attribute->symbol, leaf_make(context, value), content.tree);
    }
    return (Smallest){content.size + 1, node_make(context, element->symbol, content.tree, samples->nil)};
}

static Smallest smallest_among(const Samples *samples, Span elements) {
    Smallest best = {INFINITY, NONE};
    for (uint32_t i = 0; i < elements.size; i++) {
        Smallest element = samples->elements[position_of(samples, elements.at[i])];
        best = element.size < best.size ? element : best;
    }
    context_spend(samples->context, elements.size);
    return best;
}

/* One round of Bellman and Ford's relaxation. */
static bool improve(Samples *samples) {
    const Dtd *dtd = samples->dtd;
    bool improved = false;
    for (uint32_t state = dtd->states.size; state-- > 0;)
        for (uint32_t i = 0; samples->endings[state].size > 0 && i < dtd->states.at[state].moves.size; i++) {
            ContentMove move = dtd->states.at[state].moves.at[i];
            Smallest first = smallest_among(samples, move.elements), rest = samples->endings[move.target];
            if (first.size + rest.size >= samples->endings[state].size)
                continue;
            samples->endings[state] =
                (Smallest){first.size + rest.size, followed_by(samples->context, first.tree, rest.tree)};
            improved = true;
        }
    for (uint32_t i = 0; i < dtd->elements.size; i++) {
        const DtdElement *element = &dtd->elements.at[i];
        if (element->content == CONTENT_UNDECLARED || samples->endings[element->start].tree == NONE)
            continue;
        Smallest made = element_of(samples, element, samples->endings[element->start]);
        if (made.size < samples->elements[i].size) {
            samples->elements[i] = made;
            improved = true;
        }
    }
    return improved;
}

static Span find_children(Samples *samples, const DtdElement *parent) {
    Arena *scratch = arena_new(samples->arena);
    Map seen = {.arena = scratch};
    Ids states = {0}, children = {0};
    PUSH(scratch, states, parent->start);
    while (states.size) {
        const ContentState *state = &samples->dtd->states.at[POP(states)];
        for (uint32_t i = 0; i < state->moves.size; i++) {
            ContentMove move = state->moves.at[i];
            uint32_t before = children.size;
            for (uint32_t j = 0; j < move.elements.size && samples->endings[move.target].tree != NONE; j++)
                if (sample_smallest(samples, move.elements.at[j]) != NONE)
                    PUSH(scratch, children, move.elements.at[j]);
            if (children.size > before && map_add(&seen, move.target, 0))
                PUSH(scratch, states, move.target);
            context_spend(samples->context, move.elements.size);
        }
    }
    ids_make_set(&children);
    Span result = arena_span(samples->arena, ids_span(children));
    arena_free(scratch);
    return result;
}

Samples *samples_new(Arena *arena, const Dtd *dtd) {
    Context *context = dtd->context;
    Samples *samples = ALLOC(arena, Samples, 1);
    *samples = (Samples){arena,
                         context,
                         dtd,
                         leaf_make(context, symbol_named(context, XML_NIL, 0)),
                         ALLOC(arena, Smallest, dtd->elements.size),
                         ALLOC(arena, Smallest, dtd->states.size),
                         ALLOC(arena, Span, dtd->elements.size)};
    for (uint32_t i = 0; i < dtd->elements.size; i++)
        samples->elements[i] = (Smallest){INFINITY, NONE};
    for (uint32_t i = 0; i < dtd->states.size; i++)
        samples->endings[i] =
            dtd->states.at[i].accepting ? (Smallest){0, samples->nil} : (Smallest){INFINITY, NONE};
    while (improve(samples))
        continue;
    for (uint32_t i = 0; i < dtd->elements.size; i++)
        if (samples->elements[i].tree != NONE)
            samples->children[i] = find_children(samples, &dtd->elements.at[i]);
    return samples;
}

Tree sample_smallest(const Samples *samples, Symbol element) {
    return samples->elements[position_of(samples, element)].tree;
}

Tree sample_ending(const Samples *samples, uint32_t state) {
    return samples->endings[state].tree;
}

Span sample_children(const Samples *samples, Symbol parent) {
    return samples->children[position_of(samples, parent)];
}

/* A list of children so far, in Dijkstra's search for the smallest content. */
typedef struct {
    uint32_t state, placed; /* how many of the wanted children it has */
    uint32_t previous;
    Tree last;
} Prefix;

static Tree content_of(const Samples *samples, const Prefix *prefixes, uint32_t whole) {
    Tree list = sample_ending(samples, prefixes[whole].state);
    for (const Prefix *at = &prefixes[whole]; at->previous != NONE; at = &prefixes[at->previous])
        list = followed_by(samples->context, at->last, list);
    return list;
}

static Tree content_with(Samples *samples, Arena *scratch, uint32_t start, Span children) {
    VEC(Prefix) prefixes = {0};
    Heap heap = {0};
    Map settled = {.arena = scratch};
    PUSH(scratch, prefixes, (Prefix){start, 0, NONE, NONE});
    for (heap_push(scratch, &heap, 0, 0); heap.size;) {
        Weighed top = heap_pop(&heap);
        Prefix prefix = prefixes.at[top.item];
        if (sample_ending(samples, prefix.state) == NONE || !map_add(&settled, prefix.state, prefix.placed))
            continue;
        if (prefix.placed == children.size)
            return content_of(samples, prefixes.at, top.item);
        Tree wanted = children.at[prefix.placed];
        const ContentState *state = &samples->dtd->states.at[prefix.state];
        for (uint32_t i = 0; i < state->moves.size; i++) {
            ContentMove move = state->moves.at[i];
            bool fits = set_contains(move.elements, tree_symbol(samples->context, wanted));
            Smallest filler = smallest_among(samples, move.elements);
            if (fits) {
                heap_push(scratch, &heap, top.weight, prefixes.size);
                PUSH(scratch, prefixes, (Prefix){move.target, prefix.placed + 1, top.item, wanted});
            } else if (filler.tree != NONE) {
                heap_push(scratch, &heap, top.weight + filler.size, prefixes.size);
                PUSH(scratch, prefixes, (Prefix){move.target, prefix.placed, top.item, filler.tree});
            }
        }
    }
    return NONE;
}

Tree sample_parent(Samples *samples, Symbol parent, Span children) {
    const DtdElement *element = dtd_element(samples->dtd, parent);
    Arena *scratch = arena_new(samples->arena);
    Tree content = content_with(samples, scratch, element->start, children);
    arena_free(scratch);
    return content == NONE ? NONE : element_of(samples, element, (Smallest){0, content}).tree;
}

Tree sample_around(Samples *samples, Symbol ancestor, Tree inner) {
    Arena *scratch = arena_new(samples->arena);
    Symbol *parents = arena_nones(scratch, samples->dtd->elements.size);
    Symbol symbol = tree_symbol(samples->context, inner);
    Ids queue = {0};
    PUSH(scratch, queue, ancestor);
    for (uint32_t next = 0; next < queue.size && parents[position_of(samples, symbol)] == NONE; next++) {
        Span children = sample_children(samples, queue.at[next]);
        for (uint32_t i = 0; i < children.size; i++) {
            Symbol *parent = &parents[position_of(samples, children.at[i])];
            if (*parent == NONE) {
                *parent = queue.at[next];
                PUSH(scratch, queue, children.at[i]);
            }
        }
        context_spend(samples->context, children.size);
    }
    while (inner != NONE && symbol != ancestor) {
        symbol = parents[position_of(samples, symbol)];
        inner = symbol == NONE ? NONE : sample_parent(samples, symbol, SPAN(inner));
    }
    arena_free(scratch);
    return inner;
}

Tree with_attribute(Context *context, Tree element, Symbol attribute, Symbol value) {
    Arena *scratch = arena_new(context->arena);
    Ids earlier = {0};
    Tree list = node_content(context, element);
    for (Symbol symbol; node_kind(context, symbol = tree_symbol(context, list)) == NODE_ATTRIBUTE &&
                        strcmp(symbol_name(context, symbol), symbol_name(context, attribute)) <= 0;
         list = node_next(context, list))
        if (symbol != attribute)
            PUSH(scratch, earlier, list);
    list = node_make(context, attribute, leaf_make(context, value), list);
    while (earlier.size)
        list = followed_by(context, POP(earlier), list);
    arena_free(scratch);
    return node_make(context, tree_symbol(context, element), list, node_next(context, element));
}
