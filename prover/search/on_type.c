#include "prover/search/on_type.h"

#include "core/listing.h"
#include "prover/search/chain.h"
#include "prover/search/on_tree.h"

enum { TACTIC_JOIN = TACTIC_OWN, TACTIC_PROBE = 2 * TACTIC_OWN, TACTIC_ECHO };
enum { LANE_ECHO, LANE_JOIN, LANE_SPLIT, LANE_PROBE, LANE_COUNT };
enum { BASE_EFFORT = 1 << 20, EFFORT_PER_TRANSITION = 200, PROBE_HANDICAP = 2 };

typedef struct {
    const Aim *aim;
    TypeQuestion question;
    TypeFinding finding;
    Solved solved; /* where there is no such input */
} Racing;

static bool is_sought(Racing *racing, Arena *arena, Tree input) {
    Answer answer = answer_on_tree(arena, racing->aim, input);
    if (answer == (racing->question.with_goal ? ANSWER_YES : ANSWER_NO))
        racing->finding = (TypeFinding){ANSWER_YES, input};
    else if (answer == ANSWER_UNDECIDED && racing->finding.input == NONE)
        racing->finding.input = input;
    return racing->finding.answer == ANSWER_YES;
}

static bool rule_out(Racing *racing, const Tower *tower, Cover cover) {
    racing->finding = (TypeFinding){ANSWER_NO, NONE};
    racing->solved = (Solved){tower, racing->aim->end, cover, !racing->question.with_goal};
    return true;
}

/* One class for each state. A goal at the root may be a false alarm, and says nothing. */
static bool join(Racing *racing, Arena *arena, uint32_t tactic) {
    const Automaton *from = racing->question.from;
    Tower *tower = aim_tower(arena, racing->aim, tactic);
    for (;;) {
        Arena *round = arena_new(arena);
        Table *table = tower_table(round, tower, from, true);
        bool alarm = false;
        for (uint32_t i = 0; i < from->finals.size; i++)
            alarm |=
                value_goal(table->values, table_value(table, from->finals.at[i], table->start_call)) != NONE;
        if (!tower_refine(tower))
            return !alarm && rule_out(racing, tower, cover_by_states(arena, from, table));
        arena_free(round);
    }
}

Split tower_split(Arena *arena, Tower *tower, const Automaton *from, SplitMode mode) {
    for (;;) {
        Arena *round = arena_new(arena);
        Split split = split_classes(round, from, tower_table(round, tower, NULL, false), mode);
        if (!tower_refine(tower))
            return split;
        arena_free(round);
    }
}

static bool split(Racing *racing, Arena *arena, uint32_t tactic) {
    bool with_goal = racing->question.with_goal;
    Tower *tower = aim_tower(arena, racing->aim, tactic);
    Split result =
        tower_split(arena, tower, racing->question.from, with_goal ? SPLIT_FIND_GOAL : SPLIT_FIND_NO_GOAL);
    if (result.found != NONE)
        return is_sought(racing, arena, result.found);
    return (with_goal ? tactic_is_over : tactic_is_under)(racing->aim, tactic) &&
           rule_out(racing, tower, result.cover);
}

/* Tries the inputs one by one, which finds a small one however many classes there are. */
static bool probe(Racing *racing, Arena *arena) {
    Listing *listing = listing_new(arena, racing->question.from);
    for (Tree input = listing_next(listing); input != NONE; input = listing_next(listing))
        if (is_sought(racing, arena, input))
            return true;
    return false;
}

/* Many stages change little, and none changes nothing, so the one output wanted may be its own input. */
static bool echo(Racing *racing, Arena *arena) {
    Tree wanted = racing->aim->end->automaton->tree;
    Reach *from = reach_new(arena, racing->question.from);
    return reach_is_final(from, reach_tree(from, wanted)) && is_sought(racing, arena, wanted);
}

static bool run_tactic(void *state, Arena *arena, uint32_t tactic) {
    if (tactic == TACTIC_ECHO)
        return echo(state, arena);
    if (tactic == TACTIC_PROBE)
        return probe(state, arena);
    return tactic & TACTIC_JOIN ? join(state, arena, tactic) : split(state, arena, tactic);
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

TypeFinding decide_on_type(Arena *arena, const Aim *aim, TypeQuestion question) {
    if (question.from->tree != NONE)
        return decide_on_only_tree(arena, aim, question);
    Lane lanes[LANE_COUNT] = {
        [LANE_ECHO].endless = true, [LANE_PROBE] = {.handicap = PROBE_HANDICAP, .endless = true}};
    if (question.with_goal && aim->inside && aim->end->automaton->tree != NONE)
        lane_add(&lanes[LANE_ECHO], TACTIC_ECHO);
    if (question.with_goal) {
        lane_add(&lanes[LANE_JOIN], TACTIC_JOIN | TACTIC_MERGE);
        lane_add(&lanes[LANE_SPLIT], TACTIC_MERGE);
    }
    lane_add_both_ways(&lanes[LANE_SPLIT], aim, TACTIC_PLAIN);
    lane_add(&lanes[LANE_PROBE], TACTIC_PROBE);
    Arena *scratch = arena_new(arena);
    Racing racing = {.aim = aim, .question = question, .finding = {ANSWER_UNDECIDED, NONE}};
    uint64_t effort = BASE_EFFORT + EFFORT_PER_TRANSITION * ((uint64_t)question.from->transitions.size +
                                                             aim->end->automaton->transitions.size);
    race_run(scratch, (Race){run_tactic, &racing, lanes, LANE_COUNT, effort});
    if (racing.finding.answer == ANSWER_NO && question.chain)
        chain_extend(arena, question.chain, &racing.solved);
    arena_free(scratch);
    return racing.finding;
}
