#include "prover/xslt/trial.h"

#include "format/xml/dom.h"
#include "format/xslt_run/origin.h"
#include "prover/counterexample/references.h"
#include "prover/counterexample/shrink.h"
#include "prover/xslt/run.h"

enum { MAX_STEPS = 20000000, MAX_BRANCHES = 8, NODE_LIMIT = 1 << 22, FAULTS_PER_RUN = 12 };

Trial *trial_new(Arena *arena, Problem *problem) {
    Trial *trial = ALLOC(arena, Trial, 1);
    Span strings = strings_all(arena);
    *trial =
        (Trial){arena, problem, .faults = names_new(arena), .tried.arena = arena, .features.arena = arena};
    trial->start = context_now();
    if (problem->from.tree == NONE)
        trial->from = reach_new(arena, problem_input_type(arena, problem, strings));
    if (!problem->to.dtd)
        trial->to = reach_new(arena, problem_output_type(arena, problem, strings));
    return trial;
}

bool trial_must_hurry(const Trial *trial) {
    double deadline = arena_context(trial->arena)->deadline;
    return trial->witnesses.size && deadline > 0 && context_now() > (trial->start + deadline) / 2;
}

bool trial_admits(Trial *trial, Tree input) {
    return trial->from ? reach_is_final(trial->from, reach_tree(trial->from, input))
                       : input == trial->problem->from.tree;
}

Tree trial_spell_out(const Trial *trial, Tree input) {
    return trial->problem->from.dtd ? references_spell_out(trial->problem->from.dtd, input) : input;
}

typedef struct {
    Arena *arena;
    Trial *trial;
    Tree input;
    Attempt attempt;
} Visit;

static void observe(void *state, const Stage *stage, const Transformed *result) {
    Visit *visit = state;
    Trial *trial = visit->trial;
    if (result->remark && !trial->trouble)
        trial->trouble = result->place.file
                             ? arena_printf(trial->arena, "%s:%u: %s", result->place.file, result->place.line,
                                            result->remark)
                             : arena_printf(trial->arena, "%s: %s", stage->name, result->remark);
    uint32_t depth = 0, known = trial->features.size;
    for (const xmlNode *node = result->document ? result->document->children : NULL; node;
         node = dom_next(node, &depth)) {
        uint32_t line = origin_line(node);
        map_add(&trial->features, 3 * line, origin_line(node->parent));
        map_add(&trial->features, 3 * line + 1, origin_line(node->prev));
        for (const xmlAttr *attribute = node->type == XML_ELEMENT_NODE ? node->properties : NULL; attribute;
             attribute = attribute->next)
            map_add(&trial->features, 3 * line + 2, origin_line((const xmlNode *)attribute));
    }
    visit->attempt.is_novel = visit->attempt.is_novel || trial->features.size > known;
}

static void add_finding(Visit *visit, const Trail *trail, Fault fault) {
    Context *context = arena_context(visit->arena);
    Tree output = trail->trees.at[trail->trees.size - 1], node = output;
    for (uint32_t i = 0; i < fault.path.size; i++)
        node = tree_children(context, node).at[fault.path.at[i]];
    Place place =
        trail->last && fault.found ? origin_of(visit->arena, trail->last, ids_span(fault.path)) : (Place){0};
    Bytes key = bytes_of(arena_printf(visit->arena, "%s:%u", place.file ? place.file : "", place.line));
    PUSH(visit->arena, visit->attempt.faults,
         names_add(&visit->trial->faults, key, fault.found ? tree_symbol(context, node) : NONE));
    PUSH(visit->arena, visit->attempt.findings, (Finding){visit->input, output, fault, place});
}

static bool visit_trail(void *state, const Trail *trail) {
    Visit *visit = state;
    const Problem *problem = visit->trial->problem;
    Reach *to = visit->trial->to;
    Tree output = trail->trees.at[trail->trees.size - 1];
    if (trail->doubtful)
        return true;
    Faults faults = to ? (Faults){0}
                       : dtd_faults(visit->arena, problem->to.dtd, problem->to.root, output, FAULTS_PER_RUN);
    bool fits = to ? reach_is_final(to, reach_tree(to, output)) : !faults.size;
    if (fits != (problem->request.claim.kind == CLAIM_NEVER))
        return true;
    if (!faults.size)
        PUSH(visit->arena, faults, fits ? (Fault){0} : diagnose(visit->arena, problem, output));
    for (uint32_t i = 0; i < faults.size; i++)
        add_finding(visit, trail, faults.at[i]);
    ids_append(visit->arena, &visit->attempt.trees, trail->trees);
    return false;
}

Attempt trial_attempt(Arena *arena, Trial *trial, Tree input) {
    Visit visit = {arena, trial, .input = input};
    uint32_t max_steps = trial->problem->from.tree == NONE ? MAX_STEPS : 0;
    run_pipeline(trial->problem, &(Runner){visit_trail, observe, &visit, max_steps, MAX_BRANCHES, NODE_LIMIT},
                 input);
    trial->runs++;
    return visit.attempt;
}

static bool admits(void *trial, Tree input) {
    return trial_admits(trial, input);
}

static void keep_witnesses(Trial *trial, Tree input, const Attempt *attempt) {
    double size = tree_size(arena_context(trial->arena), input);
    while (trial->witnesses.size < names_count(&trial->faults))
        PUSH(trial->arena, trial->witnesses, (Witness){.input = NONE});
    for (uint32_t i = 0; i < attempt->faults.size; i++) {
        Witness *witness = &trial->witnesses.at[attempt->faults.at[i]];
        const char *found = attempt->findings.at[i].fault.found;
        if (witness->input == NONE || size < witness->size)
            *witness = (Witness){input, size, arena_string(trial->arena, found ? found : "")};
    }
}

Tree trial_offer(Trial *trial, Tree input) {
    const Dtd *dtd = trial->problem->from.dtd;
    if (input == NONE || !map_add(&trial->tried, input, 0) || !trial_admits(trial, input))
        return NONE;
    if (dtd && tree_size(dtd->context, input) > MAX_EDITED_NODES)
        return NONE;
    if (dtd && (input = references_repair(dtd, input, &(Judge){admits, trial})) == NONE)
        return NONE;
    Arena *scratch = arena_new(trial->arena);
    Attempt attempt = trial_attempt(scratch, trial, trial_spell_out(trial, input));
    keep_witnesses(trial, input, &attempt);
    arena_free(scratch);
    return attempt.is_novel ? input : NONE;
}
