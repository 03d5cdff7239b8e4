#include "format/xml/content.h"

#include <stdlib.h>

/* Only an ambiguous model can have more states than names. */
enum { MAX_STATES = 200000 };

typedef enum { MODEL_NAME, MODEL_SEQUENCE, MODEL_CHOICE, MODEL_OPTION, MODEL_STAR } ModelKind;

/* The continuation with nothing left to match. */
enum { END = 0 };

typedef struct {
    Symbol element;
    uint32_t next;
} Edge;

struct ContentModels {
    Arena *arena, *dtd_arena;
    Dtd *dtd;
    Interner models;        /* a kind, then a symbol or the parts */
    Interner continuations; /* a model, and the continuation after it */
    Interner states;        /* a set of continuations */
    Ids model_of;           /* by element; NONE where it has none */
    Ids parts;

    /* For the state at hand. */
    Ids stack, seen_in;
    VEC(Edge) edges;
};

ContentModels *content_new(Arena *arena, Arena *dtd_arena, Dtd *dtd) {
    ContentModels *models = ALLOC(arena, ContentModels, 1);
    *models = (ContentModels){
        arena, dtd_arena, dtd, .models.arena = arena, .continuations.arena = arena, .states.arena = arena};
    intern(&models->continuations, EMPTY_SPAN);
    return models;
}

static uint32_t model_make(ContentModels *models, ModelKind kind, Span parts) {
    return intern_pair(&models->models, SPAN(kind), parts);
}

static uint32_t model_name(ContentModels *models, const xmlElementContent *name) {
    const char *written = name->prefix ? arena_printf(models->arena, "%s:%s", name->prefix, name->name)
                                       : (const char *)name->name;
    return model_make(models, MODEL_NAME, SPAN(symbol_named(models->dtd->context, written, 2)));
}

static uint32_t model_read(ContentModels *models, const xmlElementContent *model);

/* libxml2 nests a group to the right. It limits the nesting of parentheses, and so this recursion. */
static uint32_t model_group(ContentModels *models, const xmlElementContent *group) {
    uint32_t start = models->parts.size;
    const xmlElementContent *rest = group;
    do {
        PUSH(models->arena, models->parts, model_read(models, rest->c1));
        rest = rest->c2;
    } while (rest->type == group->type && rest->ocur == XML_ELEMENT_CONTENT_ONCE);
    PUSH(models->arena, models->parts, model_read(models, rest));
    uint32_t model =
        model_make(models, group->type == XML_ELEMENT_CONTENT_SEQ ? MODEL_SEQUENCE : MODEL_CHOICE,
                   ids_from(models->parts, start));
    models->parts.size = start;
    return model;
}

static uint32_t model_read(ContentModels *models, const xmlElementContent *model) {
    if (!model || model->type == XML_ELEMENT_CONTENT_PCDATA)
        return model_make(models, MODEL_SEQUENCE, EMPTY_SPAN);
    uint32_t once =
        model->type == XML_ELEMENT_CONTENT_ELEMENT ? model_name(models, model) : model_group(models, model);
    if (model->ocur == XML_ELEMENT_CONTENT_ONCE)
        return once;
    if (model->ocur == XML_ELEMENT_CONTENT_OPT)
        return model_make(models, MODEL_OPTION, SPAN(once));
    uint32_t star = model_make(models, MODEL_STAR, SPAN(once));
    return model->ocur == XML_ELEMENT_CONTENT_MULT ? star
                                                   : model_make(models, MODEL_SEQUENCE, SPAN(once, star));
}

void content_declare(ContentModels *models, uint32_t element, const xmlElementContent *model) {
    ids_fill(models->arena, &models->model_of, element + 1, NONE);
    if (model || models->dtd->elements.at[element].content == CONTENT_EMPTY)
        models->model_of.at[element] = model_read(models, model);
}

static uint32_t continuation(ContentModels *models, uint32_t model, uint32_t next) {
    bool is_empty = intern_row(&models->models, model).size == 1;
    return is_empty ? next : intern(&models->continuations, SPAN(model, next));
}

/* Notes that `model` and then `next` may follow. */
static void reach(ContentModels *models, uint32_t model, uint32_t next) {
    Span row = intern_row(&models->models, model);
    if (row.at[0] != MODEL_NAME)
        PUSH(models->arena, models->stack, continuation(models, model, next));
    else if (dtd_element(models->dtd, row.at[1]))
        PUSH(models->arena, models->edges, (Edge){row.at[1], next});
}

static void unfold(ContentModels *models, uint32_t whole) {
    Span row = intern_row(&models->continuations, whole), parts = intern_tail(&models->models, row.at[0], 1);
    uint32_t next = row.at[1];
    switch ((ModelKind)intern_row(&models->models, row.at[0]).at[0]) {
    case MODEL_NAME:
        reach(models, row.at[0], next);
        break;
    case MODEL_SEQUENCE:
        for (uint32_t i = parts.size - 1; i > 0; i--)
            next = continuation(models, parts.at[i], next);
        reach(models, parts.at[0], next);
        break;
    case MODEL_CHOICE:
        for (uint32_t i = 0; i < parts.size; i++)
            reach(models, parts.at[i], next);
        break;
    case MODEL_OPTION:
        reach(models, parts.at[0], next);
        PUSH(models->arena, models->stack, next);
        break;
    case MODEL_STAR:
        reach(models, parts.at[0], whole);
        PUSH(models->arena, models->stack, next);
        break;
    }
    context_spend(models->dtd->context, parts.size);
}

/* Fills `edges`, and tells whether the content may end here. */
static bool find_edges(ContentModels *models, uint32_t state) {
    bool accepting = false;
    models->edges.size = 0;
    ids_append(models->arena, &models->stack, intern_row(&models->states, state));
    while (models->stack.size) {
        uint32_t top = POP(models->stack);
        ids_fill(models->arena, &models->seen_in, top + 1, NONE);
        if (top == END)
            accepting = true;
        else if (models->seen_in.at[top] != state)
            unfold(models, top);
        models->seen_in.at[top] = state;
    }
    return accepting;
}

static int by_element(const void *left, const void *right) {
    const Edge *a = left, *b = right;
    return a->element != b->element ? compare_u32(a->element, b->element) : compare_u32(a->next, b->next);
}

static int by_next(const void *left, const void *right) {
    const Edge *a = left, *b = right;
    return a->next != b->next ? compare_u32(a->next, b->next) : compare_u32(a->element, b->element);
}

/* Leaves one edge for each element, whose `next` is now a state. */
static void determinise_edges(ContentModels *models) {
    Edge *edges = models->edges.at;
    uint32_t kept = 0, count = models->edges.size;
    qsort(edges, count, sizeof *edges, by_element);
    for (uint32_t i = 0; i < count;) {
        Symbol element = edges[i].element;
        for (models->parts.size = 0; i < count && edges[i].element == element; i++)
            if (!models->parts.size || LAST(models->parts) != edges[i].next)
                PUSH(models->arena, models->parts, edges[i].next);
        edges[kept++] = (Edge){element, intern(&models->states, ids_span(models->parts))};
    }
    models->edges.size = kept;
    qsort(edges, kept, sizeof *edges, by_next);
}

static ContentState make_state(ContentModels *models, uint32_t number) {
    ContentState state = {.accepting = find_edges(models, number)};
    if (models->edges.size)
        determinise_edges(models);
    for (uint32_t i = 0; i < models->edges.size;) {
        uint32_t target = models->edges.at[i].next;
        for (models->parts.size = 0; i < models->edges.size && models->edges.at[i].next == target; i++)
            PUSH(models->arena, models->parts, models->edges.at[i].element);
        PUSH(models->dtd_arena, state.moves,
             (ContentMove){arena_span(models->dtd_arena, ids_span(models->parts)), target});
    }
    return state;
}

static void mark_children(ContentModels *models) {
    for (uint32_t model = 0; model < intern_count(&models->models); model++) {
        Span row = intern_row(&models->models, model);
        uint32_t element =
            row.at[0] == MODEL_NAME ? map_get(&models->dtd->element_of_symbol, row.at[1], 0) : NONE;
        if (element != NONE)
            models->dtd->elements.at[element].is_child = true;
    }
}

static uint32_t model_any(ContentModels *models) {
    Ids names = {0};
    for (uint32_t i = 0; i < models->dtd->elements.size; i++)
        PUSH(models->arena, names, model_make(models, MODEL_NAME, SPAN(models->dtd->elements.at[i].symbol)));
    return model_make(models, MODEL_STAR, SPAN(model_make(models, MODEL_CHOICE, ids_span(names))));
}

void content_finish(ContentModels *models, const char *file) {
    Dtd *dtd = models->dtd;
    mark_children(models);
    uint32_t any = model_any(models);
    for (uint32_t i = 0; i < dtd->elements.size; i++) {
        if (dtd->elements.at[i].content == CONTENT_UNDECLARED)
            continue;
        uint32_t model = models->model_of.at[i] == NONE ? any : models->model_of.at[i];
        dtd->elements.at[i].start = intern(&models->states, SPAN(continuation(models, model, END)));
    }
    while (dtd->states.size < intern_count(&models->states)) {
        if (dtd->states.size == MAX_STATES)
            raise_error(dtd->context, ERROR_LIMIT,
                        "the content models of %s need more than %d states; one is probably ambiguous", file,
                        MAX_STATES);
        PUSH(models->dtd_arena, dtd->states, make_state(models, dtd->states.size));
    }
}
