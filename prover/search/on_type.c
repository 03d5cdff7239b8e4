#include "prover/search/on_type.h"

#include "core/listing.h"
#include "prover/search/absence.h"
#include "prover/search/inclusion.h"
#include "prover/search/join.h"
#include "prover/search/on_tree.h"
#include "prover/search/relay.h"
#include "prover/search/sample.h"

enum {
    TACTIC_JOIN = TACTIC_OWN,
    TACTIC_RELAY,
    TACTIC_SHAPES,
    TACTIC_GLANCE,
    TACTIC_SAMPLE,
    TACTIC_PROBE,
    TACTIC_ECHO,
    TACTIC_SIMULATION,
    TACTIC_ANTICHAIN
};
enum { LANE_ECHO, LANE_RELAY, LANE_JOIN, LANE_SAMPLE, LANE_SHAPES, LANE_SPLIT, LANE_PROBE, LANE_COUNT };
enum { BASE_EFFORT = 1 << 23, EFFORT_PER_TRANSITION = 400, GLANCE_EFFORT = 1 << 11, SMALL_INPUT = 400 };

typedef struct {
    const Aim *aim;
    TypeQuestion question;
    TypeFinding finding;
    /* Where there is no such input, one of these shows it. */
    Solved solved;
    Chain chain;
} Racing;

static bool is_sought(Racing *racing, Arena *arena, Tree input) {
    Answer answer = answer_on_tree(arena, racing->aim, input);
    if (answer == (racing->question.with_goal ? ANSWER_YES : ANSWER_NO))
        racing->finding = (TypeFinding){ANSWER_YES, input};
    else if (answer == ANSWER_UNDECIDED && racing->finding.input == NONE)
        racing->finding.input = input;
    return racing->finding.answer == ANSWER_YES;
}

static bool rule_out(Racing *racing, Solved solved) {
    if (solved.tower) {
        racing->finding = (TypeFinding){ANSWER_NO, NONE};
        racing->solved = solved;
    }
    return solved.tower;
}

static bool relay(Racing *racing, Arena *arena) {
    racing->chain = relay_chain(arena, racing->aim, racing->question.from);
    if (racing->chain.steps.size)
        racing->finding = (TypeFinding){ANSWER_NO, NONE};
    return racing->chain.steps.size;
}

typedef struct {
    Racing *racing;
    Arena *arena;
} Turn;

static bool confirm_sample(void *state, Tree input) {
    Turn *turn = state;
    return is_sought(turn->racing, turn->arena, input);
}

static void sample(void *argument) {
    Turn *turn = argument;
    const Racing *racing = turn->racing;
    Tower *tower = aim_tower(turn->arena, racing->aim, TACTIC_MERGE);
    for (bool again = true; again;) {
        Arena *round = arena_new(turn->arena);
        Table *table = tower_table(round, tower, NULL, true);
        again = !sample_inputs(round, racing->question.from, table, (Confirmer){confirm_sample, turn}) &&
                tower_refine(tower);
        arena_free(round);
    }
}

/* A glance is a sample that is short beside a join, which it spares most claims that are plainly false. */
static bool sample_or_glance(Racing *racing, Arena *arena, bool glance) {
    uint64_t effort =
        glance ? GLANCE_EFFORT + 2 * (uint64_t)racing->question.from->transitions.size : UINT64_MAX;
    context_attempt(arena_context(arena), effort, sample, &(Turn){racing, arena});
    return racing->finding.answer == ANSWER_YES;
}

static bool split(Racing *racing, Arena *arena, uint32_t tactic) {
    bool with_goal = racing->question.with_goal;
    Tower *tower = aim_tower(arena, racing->aim, tactic);
    Split result =
        tower_split(arena, tower, racing->question.from, with_goal ? SPLIT_FIND_GOAL : SPLIT_FIND_NO_GOAL);
    if (result.found != NONE)
        return is_sought(racing, arena, result.found);
    return (with_goal ? tactic_is_over : tactic_is_under)(racing->aim, tactic) &&
           rule_out(racing, (Solved){tower, racing->aim->end, result.cover, !with_goal});
}

static void split_plainly(void *argument) {
    Turn *turn = argument;
    split(turn->racing, turn->arena, TACTIC_PLAIN);
}

/* Where the input found is too large to shrink, the plain split gets a turn, since it takes small trees
 * first. */
static bool include(Racing *racing, Arena *arena, bool join) {
    Inclusion result = inclusion_search(arena, racing->aim, racing->question.from, join);
    if (result.step) {
        racing->finding = (TypeFinding){ANSWER_NO, NONE};
        PUSH(arena, racing->chain.steps, result.step);
        return true;
    }
    if (result.found == NONE)
        return false;
    if (tree_size(arena_context(arena), result.found) > SMALL_INPUT)
        context_attempt(arena_context(arena), BASE_EFFORT / 2, split_plainly, &(Turn){racing, arena});
    return racing->finding.answer == ANSWER_YES || is_sought(racing, arena, result.found);
}

/* Tries the inputs one by one, which finds a small one however many classes there are. */
static bool probe(Racing *racing, Arena *arena) {
    Listing *listing = listing_new(arena, racing->question.from);
    for (Tree input = listing_next(listing); input != NONE; input = listing_next(listing))
        if (is_sought(racing, arena, input))
            return true;
    return false;
}

/* Many stages change little, so the one output wanted may be its own input. */
static bool echo(Racing *racing, Arena *arena) {
    Tree wanted = racing->aim->end->automaton->tree;
    Reach *from = reach_new(arena, racing->question.from);
    return reach_is_final(from, reach_tree(from, wanted)) && is_sought(racing, arena, wanted);
}

static bool run_tactic(void *state, Arena *arena, uint32_t tactic) {
    Racing *racing = state;
    switch (tactic) {
    case TACTIC_JOIN:
        return rule_out(racing, join_states(arena, racing->aim, racing->question.from));
    case TACTIC_RELAY:
        return relay(racing, arena);
    case TACTIC_SHAPES:
        return rule_out(racing, join_shapes(arena, racing->aim, racing->question.from));
    case TACTIC_GLANCE:
    case TACTIC_SAMPLE:
        return sample_or_glance(racing, arena, tactic == TACTIC_GLANCE);
    case TACTIC_PROBE:
        return probe(racing, arena);
    case TACTIC_ECHO:
        return echo(racing, arena);
    case TACTIC_SIMULATION:
    case TACTIC_ANTICHAIN:
        return include(racing, arena, tactic == TACTIC_SIMULATION);
    default:
        return split(racing, arena, tactic);
    }
}

static TypeFinding decide_on_only_tree(Arena *arena, const Aim *aim, TypeQuestion question) {
    Tree input = question.from->tree;
    Answer answer =
        decide_on_tree(arena, aim, (TreeQuestion){input, question.chain, question.from, 0}).answer;
    if (answer == ANSWER_UNDECIDED)
        return (TypeFinding){answer, input};
    return (answer == ANSWER_YES) == question.with_goal ? (TypeFinding){ANSWER_YES, input}
                                                        : (TypeFinding){ANSWER_NO, NONE};
}

static TypeFinding decide_presence(Arena *arena, const Automaton *tree, TypeQuestion question) {
    if (automaton_accepts(question.from, tree->tree))
        return (TypeFinding){ANSWER_YES, tree->tree};
    if (question.chain)
        PUSH(arena, question.chain->steps, absence_step(arena, question.from, tree));
    return (TypeFinding){ANSWER_NO, NONE};
}

static void fill_lanes(Lane *lanes, const Aim *aim, bool with_goal) {
    lane_add(&lanes[LANE_PROBE], TACTIC_PROBE);
    if (with_goal && aim->is_identity && !aim->inside) {
        lane_add(&lanes[LANE_JOIN], TACTIC_SIMULATION);
        lane_add(&lanes[LANE_JOIN], TACTIC_ANTICHAIN);
    } else if (with_goal) {
        if (aim->stages.size > 1)
            lane_add(&lanes[LANE_RELAY], TACTIC_RELAY);
        lane_add(&lanes[LANE_JOIN], TACTIC_GLANCE);
        lane_add(&lanes[LANE_JOIN], TACTIC_JOIN);
        lane_add(&lanes[LANE_SAMPLE], TACTIC_SAMPLE);
        if (!aim->is_identity)
            lane_add(&lanes[LANE_SHAPES], TACTIC_SHAPES);
        lane_add(&lanes[LANE_SPLIT], TACTIC_MERGE);
    }
    lane_add_both_ways(&lanes[LANE_SPLIT], aim, TACTIC_PLAIN);
}

TypeFinding decide_on_type(Arena *arena, const Aim *aim, TypeQuestion question) {
    if (question.from->tree != NONE)
        return decide_on_only_tree(arena, aim, question);
    bool seeks_tree = question.with_goal && aim->inside && aim->end->automaton->tree != NONE;
    if (seeks_tree && aim->is_identity)
        return decide_presence(arena, aim->end->automaton, question);
    Lane lanes[LANE_COUNT] = {[LANE_ECHO] = {.handicap = 1, .endless = true},
                              [LANE_SAMPLE].handicap = 2,
                              [LANE_SHAPES].handicap = 1,
                              [LANE_SPLIT].handicap = 1,
                              [LANE_PROBE] = {.handicap = 4, .endless = true}};
    if (seeks_tree)
        lane_add(&lanes[LANE_ECHO], TACTIC_ECHO);
    fill_lanes(lanes, aim, question.with_goal);
    Arena *scratch = arena_new(arena);
    Racing racing = {.aim = aim, .question = question, .finding = {ANSWER_UNDECIDED, NONE}};
    uint64_t effort = BASE_EFFORT + EFFORT_PER_TRANSITION * ((uint64_t)question.from->transitions.size +
                                                             aim->end->automaton->transitions.size);
    race_run(scratch, (Race){run_tactic, &racing, lanes, LANE_COUNT, effort});
    if (racing.solved.tower && question.chain)
        chain_extend(arena, question.chain, &racing.solved);
    for (uint32_t i = 0; i < racing.chain.steps.size && question.chain; i++)
        PUSH(arena, question.chain->steps, racing.chain.steps.at[i]);
    if (!racing.chain.steps.size || !question.chain) /* else the steps are in it */
        arena_free(scratch);
    return racing.finding;
}
