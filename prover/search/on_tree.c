#include "prover/search/on_tree.h"

#include "prover/search/chain.h"
#include "prover/search/output.h"
#include "prover/search/trace.h"
#include "prover/search/tree_race.h"

/* A tree between two stages is small, and goes into the proof as it is, where it takes no more than this for
 * each node that the claim names. */
enum {
    BASE_NODES = 256,
    NODES_PER_NODE = 4,
    EFFORT_PER_NODE = 128,
    LAST_OUTPUT_EFFORT = 1 << 18,
    DENSE_SHARE = 8
};

/* The aim, input and type are those of the stages still to do. */
typedef struct {
    Arena *arena;
    Aim aim;
    TreeQuestion question;
    uint32_t nodes; /* that the claim names, and BASE_NODES */
    Origin origin;
    TreeFinding finding;
    bool done;
} Progress;

static void finish(Progress *progress, Answer answer) {
    progress->finding.answer = answer;
    progress->done = true;
}

/* The type that the next step ends in, if it is to describe `output`. */
static const Automaton *type_after(Progress *progress, Tree output) {
    if (progress->aim.stages.size == 1)
        return progress->aim.end->automaton;
    return output == NONE ? automaton_empty(progress->arena) : automaton_of_tree(progress->arena, output);
}

/* Moves past one stage. The step and its type are NULL where there is no chain. */
static void advance(Progress *progress, Tree output, Step *step, const Automaton *out) {
    progress->aim = aim_after(progress->aim, 1);
    progress->question.input = output;
    progress->question.in = out;
    PUSH(progress->arena, progress->finding.trees, output);
    if (step) {
        step->out = progress->aim.stages.size ? out : NULL;
        PUSH(progress->arena, progress->question.chain->steps, step);
    }
}

/* The stages after one with no output get no input, so their steps have nothing to cover. */
static void skip_stages(Progress *progress) {
    while (progress->aim.stages.size && progress->question.chain) {
        Step *step = step_new(progress->arena);
        Cover cover = cover_by_states(progress->arena, progress->question.in, NULL);
        step_lay_out(step, &cover, &(Holdings){.arena = progress->arena});
        advance(progress, NONE, step, progress->question.in);
    }
    finish(progress, ANSWER_NO);
}

static void follow_run(Progress *progress, const Direct *run) {
    if (progress->question.chain) {
        const Automaton *out = type_after(progress, run->output);
        advance(progress, run->output, trace_direct(progress->arena, run, progress->question.in, out), out);
    } else {
        advance(progress, run->output, NULL, NULL);
    }
    if (run->output == NONE)
        skip_stages(progress);
    else if (!progress->aim.stages.size)
        finish(progress, aim_is_met(&progress->aim, run->output) ? ANSWER_YES : ANSWER_NO);
}

static void follow_match(Progress *progress, const Matcher *matcher) {
    const Automaton *out = progress->aim.end->automaton;
    Step *step =
        progress->question.chain ? match_step(progress->arena, matcher, progress->question.in, out) : NULL;
    advance(progress, out->tree, step, out);
    finish(progress, ANSWER_YES);
}

static void follow_guess(Progress *progress, const Guess *guess) {
    Ids *trees = &progress->finding.trees;
    ids_fill(progress->arena, trees, trees->size + progress->aim.stages.size, NONE);
    LAST(*trees) = guess->output;
    if (guess->chain.steps.size)
        progress->question.chain->steps.size -= guess->chain.steps.size - progress->aim.stages.size;
    for (uint32_t i = 0; i < guess->chain.steps.size; i++)
        PUSH(progress->arena, progress->question.chain->steps, guess->chain.steps.at[i]);
    finish(progress, guess->answer);
}

typedef struct {
    Arena *arena;
    Aim aim;
    TreeQuestion question;
} Membership;

static void prove_membership(void *argument) {
    Membership *membership = argument;
    decide_on_tree(membership->arena, &membership->aim, membership->question);
}

/* Moves past a stage that is known to give `output`. False where a step with that tree would cost too much.
 */
static bool follow_output(Progress *progress, Tree output, uint64_t effort) {
    if (!progress->question.chain) {
        advance(progress, output, NULL, NULL);
        return true;
    }
    Arena *arena = arena_new(progress->arena);
    Chain chain = {0};
    const Automaton *out = automaton_of_tree(arena, output);
    Membership membership = {arena,
                             aim_new(arena, (Pipeline){progress->aim.stages.at, 1}, NULL, out, true),
                             {progress->question.input, &chain, progress->question.in, 0}};
    if (!context_attempt(arena_context(arena), effort, prove_membership, &membership)) {
        arena_free(arena);
        return false;
    }
    advance(progress, output, chain.steps.at[0], out);
    return true;
}

static void add_steps(Progress *progress, const Winner *winner, bool some) {
    if (!progress->question.chain)
        return;
    Cover cover = cover_of_tree(winner->tower->arena, progress->question.in, winner->table);
    chain_extend(progress->arena, progress->question.chain,
                 &(Solved){winner->tower, progress->aim.end, cover, some});
}

/* The proof is complete, so the trees from `first` on are for show only. */
static void add_trees(Progress *progress, Output first) {
    const Aim *aim = &progress->aim;
    Ids *trees = &progress->finding.trees;
    uint32_t total = trees->size + aim->stages.size, limit = progress->question.node_limit;
    PUSH(progress->arena, *trees, first.tree);
    if (first.tree == NONE) {
        progress->finding.size = first.size;
    } else if (aim->stages.size > 1) {
        Aim rest = aim_after(*aim, 1);
        TreeFinding later =
            decide_on_tree(progress->arena, &rest, (TreeQuestion){.input = first.tree, .node_limit = limit});
        ids_append(progress->arena, trees, ids_span(later.trees));
        progress->finding.size = later.size;
    }
    ids_fill(progress->arena, trees, total, NONE);
    if (first.tree == NONE && aim->stages.size > 1)
        LAST(*trees) = last_output(progress->arena, aim, progress->question.input,
                                   LAST_OUTPUT_EFFORT + 4 * (uint64_t)limit);
}

/* `spent` is the work that the race took. */
static void follow_tower(Progress *progress, const Winner *winner, uint64_t spent) {
    TreeQuestion question = progress->question;
    Table *table = winner->table;
    bool found = value_goal(table->values, table_value(table, question.input, table->start_call)) != NONE;
    bool last = progress->aim.stages.size == 1;
    if (found && !last && (question.chain || question.node_limit)) {
        Tree small = first_output(table, question.input, NODES_PER_NODE * progress->nodes).tree;
        if (small != NONE &&
            follow_output(progress, small, 4 * (spent + EFFORT_PER_NODE * (uint64_t)progress->nodes))) {
            progress->origin = (Origin){progress->aim, small};
            return;
        }
    }
    Output first =
        found && question.node_limit ? first_output(table, question.input, question.node_limit) : (Output){0};
    add_steps(progress, winner, found);
    if (found && question.node_limit)
        add_trees(progress, first);
    finish(progress, found ? ANSWER_YES : ANSWER_NO);
}

static void race_next(Progress *progress) {
    Arena *scratch = arena_new(progress->arena);
    Context *context = arena_context(scratch);
    TreeQuestion question = progress->question;
    uint64_t start = context->work;
    DirectOptions direct = {.node_limit = question.chain || !question.node_limit ? NONE : question.node_limit,
                            .trace = question.chain,
                            .dense = question.input / DENSE_SHARE < progress->nodes};
    Winner winner = race_on_tree(
        scratch, &progress->aim,
        (TreeRace){progress->origin, question.input, EFFORT_PER_NODE * (uint64_t)progress->nodes, direct});
    for (uint32_t i = 0; i < winner.runs.size; i++)
        follow_run(progress, winner.runs.at[i]);
    if (winner.matcher)
        follow_match(progress, winner.matcher);
    else if (winner.guess)
        follow_guess(progress, winner.guess);
    else if (winner.tower)
        follow_tower(progress, &winner, context->work - start);
    else if (!winner.runs.size)
        finish(progress, ANSWER_UNDECIDED);
    if (!winner.guess || !question.chain) /* else the steps are in it */
        arena_free(scratch);
}

TreeFinding decide_on_tree(Arena *arena, const Aim *aim, TreeQuestion question) {
    const Automaton *end = aim->end->automaton;
    uint32_t nodes =
        question.in ? question.in->state_count : tree_distinct_count(end->context, question.input);
    Progress progress = {arena, *aim, question,
                         .nodes = BASE_NODES + nodes + (end->tree == NONE ? 0 : end->state_count),
                         .origin = {*aim, question.input}};
    while (!progress.done)
        race_next(&progress);
    return progress.finding;
}

Answer answer_on_tree(Arena *arena, const Aim *aim, Tree input) {
    Arena *scratch = arena_new(arena);
    Answer answer = decide_on_tree(scratch, aim, (TreeQuestion){.input = input}).answer;
    arena_free(scratch);
    return answer;
}

typedef struct {
    Arena *arena;
    const Aim *aim;
    Tree input;
    Answer answer;
} Asking;

static void ask(void *argument) {
    Asking *asking = argument;
    asking->answer =
        decide_on_tree(asking->arena, asking->aim, (TreeQuestion){.input = asking->input}).answer;
}

bool answer_within(Arena *arena, const Aim *aim, Tree input, uint64_t effort, Answer *answer) {
    Asking asking = {arena_new(arena), aim, input, ANSWER_UNDECIDED};
    bool ended = context_attempt(arena_context(arena), effort, ask, &asking);
    arena_free(asking.arena);
    *answer = asking.answer;
    return ended;
}
