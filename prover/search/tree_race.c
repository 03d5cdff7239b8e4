#include "prover/search/tree_race.h"

#include "prover/search/copies.h"
#include "prover/search/residue.h"
#include "prover/search/summarise.h"

enum { TACTIC_DIRECT = TACTIC_OWN, TACTIC_SUMMARISE, TACTIC_GUESS, TACTIC_MATCH, TACTIC_RESIDUES };
enum {
    LANE_DIRECT,
    LANE_SUMMARISE,
    LANE_GUESS,
    LANE_MATCH,
    LANE_MERGE,
    LANE_COPIES,
    LANE_PLAIN,
    LANE_EXACT,
    LANE_RESIDUES,
    LANE_COUNT
};

typedef struct {
    const Aim *aim;
    TreeRace race;
    Winner winner;
} Racing;

static bool run_directly(Racing *racing, Arena *arena) {
    const Aim *aim = racing->aim;
    Winner winner = {0};
    Tree tree = racing->race.input;
    bool unique = false;
    while (winner.runs.size < aim->stages.size && tree != NONE && !unique) {
        PUSH(arena, winner.runs,
             direct_run(arena, aim->stages.at[winner.runs.size], tree, racing->race.direct));
        tree = LAST(winner.runs)->output;
        unique = winner.runs.at[0]->unique;
    }
    if (!unique && (tree == NONE || !aim_is_met(aim, tree)))
        return false;
    racing->winner = winner;
    return true;
}

static bool run_tower(Racing *racing, Arena *arena, uint32_t tactic) {
    Tower *tower = aim_tower(arena, racing->aim, tactic);
    Table *table = tower_solve_tree(arena, tower, racing->race.input);
    bool found = value_goal(table->values, table_value(table, racing->race.input, table->start_call)) != NONE;
    if (!(found ? tactic_is_under : tactic_is_over)(racing->aim, tactic))
        return false;
    racing->winner = (Winner){.tower = tower, .table = table};
    return true;
}

static bool take_guess(Racing *racing, Arena *arena, Guess guess) {
    if (guess.answer != ANSWER_UNDECIDED)
        racing->winner.guess = arena_copy(arena, &guess, sizeof guess);
    return racing->winner.guess;
}

static bool run_tactic(void *state, Arena *arena, uint32_t tactic) {
    Racing *racing = state;
    const Aim *aim = racing->aim;
    if (tactic == TACTIC_DIRECT)
        return run_directly(racing, arena);
    const TreeRace *race = &racing->race;
    if (tactic == TACTIC_SUMMARISE)
        return take_guess(
            racing, arena,
            summarise_on_tree(arena, &race->origin.aim, race->origin.input, race->direct.trace));
    if (tactic == TACTIC_RESIDUES)
        return take_guess(
            racing, arena,
            refute_by_residues(arena, &race->origin.aim, race->origin.input, race->direct.trace));
    if (tactic == TACTIC_GUESS)
        return take_guess(racing, arena, guess_on_tree(arena, aim, race->input, race->direct.trace));
    if (tactic != TACTIC_MATCH)
        return run_tower(racing, arena, tactic);
    racing->winner.matcher =
        match_output(arena, aim->stages.at[0], racing->race.input, aim->end->automaton->tree);
    return racing->winner.matcher;
}

static bool passes_sets(Arena *arena, Pipeline stages) {
    for (uint32_t stage = 0; stage < stages.size; stage++)
        if (machine_passes_sets(arena, stages.at[stage]))
            return true;
    return false;
}

Winner race_on_tree(Arena *arena, const Aim *aim, TreeRace race) {
    Lane lanes[LANE_COUNT] = {[LANE_DIRECT].endless = true,
                              [LANE_SUMMARISE].endless = true,
                              [LANE_GUESS].endless = true,
                              [LANE_EXACT].endless = true,
                              [LANE_RESIDUES].endless = true};
    lane_add(&lanes[LANE_DIRECT], TACTIC_DIRECT);
    if (summaries_suit(&race.origin.aim))
        lane_add(&lanes[LANE_SUMMARISE], TACTIC_SUMMARISE);
    if (aim->stages.size > 1 && !aim_guarded_stages(aim))
        lane_add(&lanes[LANE_GUESS], TACTIC_GUESS);
    if (aim->stages.size == 1 && aim_is_one_tree(aim) && machine_is_by_name(aim->stages.at[0]))
        lane_add(&lanes[LANE_MATCH], TACTIC_MATCH);
    if (aim->end->automaton->state_count)
        lane_add(&lanes[LANE_MERGE], TACTIC_MERGE);
    if (passes_sets(arena, aim->stages))
        lane_add_both_ways(&lanes[LANE_COPIES], aim, TACTIC_COPIES);
    lane_add_both_ways(&lanes[LANE_PLAIN], aim, TACTIC_PLAIN);
    if (aim_guarded_stages(aim) > 1)
        lane_add_both_ways(&lanes[LANE_EXACT], aim, TACTIC_EXACT);
    if (race.origin.aim.stages.size > 1 && aim_is_one_tree(aim))
        lane_add(&lanes[LANE_RESIDUES], TACTIC_RESIDUES);
    Racing racing = {.aim = aim, .race = race};
    race_run(arena, (Race){run_tactic, &racing, lanes, LANE_COUNT, race.effort});
    return racing.winner;
}
