#include "prover/xslt/run.h"

#include "core/listing.h"
#include "format/load_xslt.h"
#include "prover/enumerate/outputs.h"

/* A listing of outputs ends after so many inputs in a row that had no new one. */
enum { MAX_IDLE_INPUTS = 20000 };

typedef struct {
    const Problem *problem;
    const Runner *runner;
    Tree *trees;
} Walk;

static bool walk_from(const Walk *walk, uint32_t position, Tree tree, Trail trail);

static bool walk_stylesheet(const Walk *walk, Arena *scratch, uint32_t position, Tree tree, Trail trail) {
    const Problem *problem = walk->problem;
    const Stage *stage = &problem->stages.at[position];
    bool is_named_document = !position && problem->from.tree != NONE;
    Transformed result = processor_run(scratch, stage->processor,
                                       (Job){tree, is_named_document ? problem->from.source : NULL,
                                             position ? NULL : problem->from.doctype,
                                             stage_output_view(problem, stage), walk->runner->max_steps});
    if (walk->runner->observe)
        walk->runner->observe(walk->runner->state, stage, &result);
    trail.last = &result;
    trail.doubtful = trail.doubtful || result.end == RUN_DOUBTFUL;
    return result.output == NONE || walk_from(walk, position + 1, result.output, trail);
}

/* A stylesheet writes strings that no input names, so the wildcards are spelt out for each tree. */
static bool walk_transducer(const Walk *walk, Arena *scratch, uint32_t position, Tree tree, Trail trail) {
    Machines machines = {0};
    stage_translate(scratch, walk->problem->stages.at[position].syntax,
                    automaton_alphabet(scratch, automaton_of_tree(scratch, tree)), &machines);
    trail.last = NULL;
    for (Ids known = {0}; known.size < walk->runner->max_branches;) {
        Tree output =
            output_on(scratch, pipeline_of(machines), tree, ids_span(known), walk->runner->node_limit);
        if (output == NONE)
            break;
        PUSH(scratch, known, output);
        if (!walk_from(walk, position + 1, output, trail))
            return false;
    }
    return true;
}

/* Recurses on the stages. */
static bool walk_from(const Walk *walk, uint32_t position, Tree tree, Trail trail) {
    const Problem *problem = walk->problem;
    if (position)
        walk->trees[position - 1] = tree;
    if (position == problem->stages.size)
        return walk->runner->visit(walk->runner->state, &trail);
    Arena *scratch = arena_new(problem->arena);
    bool more = (problem->stages.at[position].processor ? walk_stylesheet : walk_transducer)(
        walk, scratch, position, tree, trail);
    arena_free(scratch);
    return more;
}

void run_pipeline(const Problem *problem, const Runner *runner, Tree input) {
    Arena *scratch = arena_new(problem->arena);
    Walk walk = {problem, runner, ALLOC(scratch, Tree, problem->stages.size)};
    walk_from(&walk, 0, input, (Trail){.trees = {walk.trees, problem->stages.size}});
    arena_free(scratch);
}

typedef struct {
    Arena *arena;
    bool is_strict; /* the input is the user's own, so a failure is an error */
    uint32_t limit;
    Ids outputs;
    Map listed;
} Collector;

static bool collect(void *state, const Trail *trail) {
    Collector *collector = state;
    Tree output = trail->trees.at[trail->trees.size - 1];
    if (map_add(&collector->listed, output, 0))
        PUSH(collector->arena, collector->outputs, output);
    return collector->outputs.size < collector->limit;
}

static void pass_on_messages(void *state, const Stage *stage, const Transformed *result) {
    const Collector *collector = state;
    Context *context = arena_context(collector->arena);
    if (!collector->is_strict)
        return;
    if (result->end == RUN_FAILED)
        raise_at(context, result->place.file ? result->place : (Place){.file = stage->name}, "%s",
                 result->remark);
    for (const char *line = result->messages; *(line += strspn(line, "\n")); line += strcspn(line, "\n"))
        context_warn(context, "%s: %.*s", stage->name, (int)strcspn(line, "\n"), line);
    if (result->remark)
        context_warn(context, "%s: %s", stage->name, result->remark);
}

Ids xslt_outputs(Arena *arena, const Problem *problem, uint32_t limit, uint32_t node_limit, bool *complete) {
    Collector collector = {arena, problem->from.tree != NONE, limit, .listed.arena = arena};
    Runner runner = {collect, pass_on_messages, &collector, 0, UINT32_MAX, node_limit};
    Tree input = problem->from.tree;
    if (input != NONE) {
        run_pipeline(problem, &runner, input);
        *complete = collector.outputs.size < limit;
        return collector.outputs;
    }
    Listing *inputs = listing_new(arena, problem_input_type(arena, problem, strings_all(arena)));
    for (uint32_t idle = 0; idle < MAX_IDLE_INPUTS && collector.outputs.size < limit &&
                            (input = listing_next(inputs)) != NONE;) {
        uint32_t before = collector.outputs.size;
        run_pipeline(problem, &runner, input);
        idle = collector.outputs.size == before ? idle + 1 : 0;
    }
    *complete = input == NONE && !problem->from.dtd;
    if (input != NONE && collector.outputs.size < limit)
        context_warn(arena_context(arena),
                     "the list stops after %d inputs with no new output; there may be others",
                     MAX_IDLE_INPUTS);
    return collector.outputs;
}
