#include "prover/enumerate/outputs.h"

#include "core/listing.h"
#include "core/map.h"
#include <math.h>

enum { FIRST_PATIENCE = 1000, FIRST_EFFORT = 1 << 26, MAX_REPEATS = 4 };

struct Enumeration {
    Arena *arena;
    Pipeline stages;
    const Automaton *from;
    uint32_t node_limit;
    Listing *inputs;   /* NULL until needed */
    Tree input;        /* one that may have further outputs, or NONE */
    bool input_listed; /* it came from `inputs`, and not from the search */
    Ids own;           /* the outputs that it has given */
    uint32_t repeats;  /* how many of those an earlier input had given */
    Ids outputs;
    Map listed;
    uint64_t idle;     /* inputs since the last that had a new output */
    uint64_t patience; /* how many of those it takes to ask the search */
    uint64_t effort;   /* what the search may then spend */
};

/* The type of exactly these trees, with a state for each distinct subtree. */
static Automaton *type_of_trees(Arena *arena, Span trees) {
    Context *context = arena_context(arena);
    Tree bundle = tree_make(context, symbol_named(context, "", trees.size), trees.at);
    Subtrees subtrees = tree_subtrees(arena, bundle);
    Automaton *type = automaton_new(arena);
    uint32_t root = subtrees.nodes.size - 1;
    for (uint32_t node = 0; node < root; node++)
        automaton_add_transition(type, tree_symbol(context, subtrees.nodes.at[node]),
                                 group_of(subtrees.children, node).at, automaton_add_state(type, NULL));
    for (uint32_t i = 0; i < trees.size; i++)
        automaton_add_final(type, group_of(subtrees.children, root).at[i]);
    automaton_finish(type);
    return type;
}

Tree output_on(Arena *arena, Pipeline stages, Tree input, Span known, uint32_t node_limit) {
    Context *context = arena_context(arena);
    Arena *scratch = arena_new(arena);
    Query query = {.stages = stages, .to = known.size ? type_of_trees(scratch, known) : NULL};
    Run run = query_run(scratch, &query, input, node_limit);
    Tree output = run.found ? LAST(run.trees) : NONE;
    arena_free(scratch);
    if (run.found && output == NONE && run.size > 0 && isfinite(run.size))
        raise_error(context, ERROR_LIMIT, "the run gives a tree of %.15g nodes, too large to write out",
                    run.size);
    if (run.found && output == NONE)
        raise_error(context, ERROR_LIMIT, "the run gives a tree of over %u nodes, too large to write out",
                    node_limit);
    return output;
}

/* The input's own outputs make a small type, so all are brought in only once old ones keep turning up. */
static Tree new_output(Enumeration *enumeration) {
    for (;; enumeration->repeats++) {
        Ids known = enumeration->repeats < MAX_REPEATS ? enumeration->own : enumeration->outputs;
        Tree output = output_on(enumeration->arena, enumeration->stages, enumeration->input, ids_span(known),
                                enumeration->node_limit);
        PUSH(enumeration->arena, enumeration->own, output);
        if (output == NONE || map_get(&enumeration->listed, output, 0) == NONE)
            return output;
    }
}

typedef struct {
    Arena *arena;
    Enumeration *enumeration;
} Leap;

static void search_input(void *argument) {
    Leap *leap = argument;
    const Enumeration *enumeration = leap->enumeration;
    Query query = {enumeration->stages, enumeration->from,
                   type_of_trees(leap->arena, ids_span(enumeration->outputs)), SEEK_OUTSIDE};
    leap->enumeration->input = query_input(leap->arena, &query);
}

/* False where the search took too long to say; both it and the listing then get twice as long. */
static bool leap_ahead(Enumeration *enumeration) {
    Leap leap = {arena_new(enumeration->arena), enumeration};
    bool answered = context_attempt(arena_context(leap.arena), enumeration->effort, search_input, &leap);
    arena_free(leap.arena);
    if (!answered) {
        enumeration->patience = 2 * enumeration->idle;
        enumeration->effort *= 2;
    }
    return answered;
}

/* The listing and the search take turns, so that the listing takes over again when it has more to give. */
static void next_input(Enumeration *enumeration) {
    enumeration->own.size = enumeration->repeats = 0;
    bool stalled = enumeration->input_listed && enumeration->idle >= enumeration->patience;
    enumeration->input_listed = !(stalled && leap_ahead(enumeration));
    if (!enumeration->input_listed)
        return;
    if (!enumeration->inputs)
        enumeration->inputs = listing_new(enumeration->arena, enumeration->from);
    enumeration->input = listing_next(enumeration->inputs);
    enumeration->idle++;
}

Enumeration *enumeration_new(Arena *arena, Pipeline stages, const Automaton *from, uint32_t node_limit) {
    Enumeration *enumeration = ALLOC(arena, Enumeration, 1);
    *enumeration = (Enumeration){.arena = arena,
                                 .stages = stages,
                                 .from = from,
                                 .node_limit = node_limit,
                                 .input = NONE,
                                 .listed = {.arena = arena},
                                 .patience = FIRST_PATIENCE,
                                 .effort = FIRST_EFFORT};
    return enumeration;
}

Tree enumeration_next(Enumeration *enumeration) {
    Tree output = enumeration->input == NONE ? NONE : new_output(enumeration);
    while (output == NONE) {
        next_input(enumeration);
        if (enumeration->input == NONE)
            return NONE;
        output = new_output(enumeration);
    }
    if (enumeration->input_listed)
        enumeration->idle = 0;
    PUSH(enumeration->arena, enumeration->outputs, output);
    map_add(&enumeration->listed, output, 0);
    return output;
}
