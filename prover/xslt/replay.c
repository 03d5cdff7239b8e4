#include "prover/xslt/replay.h"

#include "format/digest.h"
#include "prover/counterexample/references.h"
#include "prover/counterexample/shrink.h"
#include "prover/xslt/trial.h"

/* Of the digest of each file of each stage, and then of the parameters, each with a NUL byte after it. */
static Digest stages_digest(Arena *arena, const Problem *problem) {
    Text text = {.arena = arena};
    for (uint32_t i = 0; i < problem->stages.size; i++) {
        const Stage *stage = &problem->stages.at[i];
        Attachment own = stage->file;
        Attachments files =
            stage->processor ? processor_modules(stage->processor) : (Attachments){&own, 1, 1};
        for (uint32_t j = 0; j < files.size; j++)
            text_put(&text, digest_hex(arena, digest_of(files.at[j].content)));
        text_char(&text, '\0');
    }
    for (uint32_t i = 0; i < problem->request.parameters.size; i++) {
        text_put(&text, problem->request.parameters.at[i]);
        text_char(&text, '\0');
    }
    return digest_of(text_bytes(&text));
}

static void add_strings(Arena *arena, Ids *strings, Tree tree) {
    Context *context = arena_context(arena);
    Ids nodes = tree_subtrees(arena, tree).nodes;
    for (uint32_t i = 0; i < nodes.size; i++)
        if (node_kind(context, tree_symbol(context, nodes.at[i])) == NODE_STRING)
            PUSH(arena, *strings, tree_symbol(context, nodes.at[i]));
}

Statement recorded_statement(Arena *arena, const Problem *problem, Tree input, Tree output) {
    RecordedRun *run = ALLOC(arena, RecordedRun, 1);
    *run = (RecordedRun){.input = input, .output = output};
    memcpy(run->stages_digest, stages_digest(arena, problem).at, DIGEST_SIZE);
    Ids strings = {0};
    add_strings(arena, &strings, input);
    add_strings(arena, &strings, output);
    ids_make_set(&strings);
    arena_context(arena)->fresh_symbols.size = 0;
    return (Statement){problem->request.claim, problem_input_type(arena, problem, ids_span(strings)),
                       problem_output_type(arena, problem, ids_span(strings)), .run = run};
}

bool xslt_replay(Arena *arena, Problem *problem, Tree input, Statement *statement) {
    Context *context = arena_context(arena);
    const Dtd *dtd = problem->from.dtd;
    context->fresh_symbols.size = 0;
    Trial *trial = trial_new(arena, problem);
    if (!trial_admits(trial, input) ||
        (dtd && (tree_size(context, input) > MAX_EDITED_NODES || references_broken(dtd, input))))
        return false;
    Attempt attempt = trial_attempt(arena, trial, input);
    if (attempt.faults.size)
        *statement = recorded_statement(arena, problem, input, LAST(attempt.trees));
    return attempt.faults.size;
}
