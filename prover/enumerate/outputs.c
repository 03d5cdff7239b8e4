#include "prover/enumerate/outputs.h"

#include "core/listing.h"
#include "core/map.h"
#include "prover/enumerate/sample.h"
#include <math.h>

enum { FIRST_MEMBERS = 16, FIRST_STAYS = 4, MAX_STALLS = 5, FIRST_PATIENCE = 1 << 21 };

/* How the next outputs on an input are found. */
typedef enum { BY_SAMPLE, BY_SEARCH, EXHAUSTED } Method;

typedef struct {
    Tree tree;
    Method method;
    SampleBounds bounds;
    uint32_t largest, stalls; /* the size of the largest sample, and how many since were no larger */
} Input;

struct Enumeration {
    Arena *arena;
    Context *context;
    Pipeline stages;
    const Automaton *from;
    uint32_t node_limit;
    Listing *inputs;
    Input input;
    bool leapt; /* the input came from the search, and not from `inputs` */
    Ids outputs;
    Map listed;
    uint32_t given;      /* how many of the outputs */
    uint64_t idle_since; /* the work done when a listed input last had a new output */
    uint64_t patience;   /* the idle work after which the search is asked, and that it may then do */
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

static void add_output(Enumeration *enumeration, Tree output) {
    if (!map_add(&enumeration->listed, output, 0))
        return;
    PUSH(enumeration->arena, enumeration->outputs, output);
    if (!enumeration->leapt)
        enumeration->idle_since = enumeration->context->work;
}

/* Stays go deeper only where the sample has room, so that the outputs of a loop stay small. */
static void take_sample(Enumeration *enumeration) {
    Input *input = &enumeration->input;
    Arena *scratch = arena_new(enumeration->arena);
    Sample sample = sample_outputs(scratch, enumeration->stages, input->tree, input->bounds);
    for (uint32_t i = 0; i < sample.trees.size; i++)
        add_output(enumeration, sample.trees.at[i]);
    arena_free(scratch);

    input->stalls = sample.trees.size > input->largest ? 0 : input->stalls + 1;
    input->largest = max_u32(input->largest, sample.trees.size);
    if (sample.cut_stays && sample.trees.size < input->bounds.members)
        input->bounds.stays = 2 * min_u32(input->bounds.stays, INT32_MAX);
    if (sample.cut_members)
        input->bounds.members = 2 * min_u32(input->bounds.members, INT32_MAX);
    if (!sample.gave_up && !sample.cut_members && !sample.cut_stays)
        input->method = EXHAUSTED;
    else if (sample.gave_up || input->stalls == MAX_STALLS)
        input->method = BY_SEARCH;
}

static void search_output(Enumeration *enumeration) {
    Tree output = output_on(enumeration->arena, enumeration->stages, enumeration->input.tree,
                            ids_span(enumeration->outputs), enumeration->node_limit);
    if (output == NONE)
        enumeration->input.method = EXHAUSTED;
    else
        add_output(enumeration, output);
}

typedef struct {
    Arena *arena;
    const Enumeration *enumeration;
    Tree input;
} Leap;

static void search_input(void *argument) {
    Leap *leap = argument;
    const Enumeration *enumeration = leap->enumeration;
    Query query = {enumeration->stages, enumeration->from,
                   type_of_trees(leap->arena, ids_span(enumeration->outputs)), SEEK_OUTSIDE};
    leap->input = query_input(leap->arena, &query);
}

/* The listing and the search take turns, so that the listing takes over again when it has more to give. A
 * search that takes too long to say gives both twice as long. */
static Tree next_input(Enumeration *enumeration) {
    Context *context = enumeration->context;
    if (!enumeration->leapt && context->work - enumeration->idle_since > enumeration->patience) {
        Leap leap = {arena_new(enumeration->arena), enumeration, NONE};
        enumeration->leapt = context_attempt(context, enumeration->patience, search_input, &leap);
        arena_free(leap.arena);
        if (enumeration->leapt)
            return leap.input;
        enumeration->patience *= 2;
        enumeration->idle_since = context->work;
    }
    enumeration->leapt = false;
    return listing_next(enumeration->inputs);
}

Enumeration *enumeration_new(Arena *arena, Pipeline stages, const Automaton *from, uint32_t node_limit) {
    Enumeration *enumeration = ALLOC(arena, Enumeration, 1);
    *enumeration = (Enumeration){.arena = arena,
                                 .context = from->context,
                                 .stages = stages,
                                 .from = from,
                                 .node_limit = node_limit,
                                 .inputs = listing_new(arena, from),
                                 .input.method = EXHAUSTED,
                                 .listed.arena = arena,
                                 .patience = FIRST_PATIENCE};
    enumeration->idle_since = from->context->work;
    return enumeration;
}

Tree enumeration_next(Enumeration *enumeration) {
    while (enumeration->given == enumeration->outputs.size) {
        if (enumeration->input.method == EXHAUSTED) {
            Tree tree = next_input(enumeration);
            if (tree == NONE)
                return NONE;
            enumeration->input =
                (Input){.tree = tree, .bounds = {FIRST_MEMBERS, FIRST_STAYS, enumeration->node_limit}};
        }
        (enumeration->input.method == BY_SAMPLE ? take_sample : search_output)(enumeration);
    }
    return enumeration->outputs.at[enumeration->given++];
}
