#include "prover/search/race.h"

#include "core/arena.h"

enum { GROWTH = 4, LAST_EFFORT = 1 << 25 };

typedef struct {
    const Race *race;
    Arena *arena;
    uint32_t tactic;
    bool won;
} Turn;

static void take_turn(void *argument) {
    Turn *turn = argument;
    turn->won = turn->race->run(turn->race->state, turn->arena, turn->tactic);
}

static bool run_lane(Arena *arena, const Race *race, Lane *lane, uint64_t effort) {
    while (lane->count) {
        Turn turn = {race, arena_new(arena), lane->tactics[0], false};
        bool ended = context_attempt(arena_context(arena), effort, take_turn, &turn);
        if (turn.won)
            return true;
        arena_free(turn.arena);
        if (!ended)
            break;
        lane->count--;
        for (uint32_t i = 0; i < lane->count; i++)
            lane->tactics[i] = lane->tactics[i + 1];
    }
    return false;
}

static uint32_t count_lanes(const Race *race, bool endless) {
    uint32_t count = 0;
    for (uint32_t i = 0; i < race->lane_count; i++)
        count += race->lanes[i].count && race->lanes[i].endless == endless;
    return count;
}

bool race_run(Arena *arena, Race race) {
    for (uint64_t effort = race.effort;; effort *= GROWTH) {
        for (uint32_t i = 0; i < race.lane_count; i++) {
            Lane *lane = &race.lanes[i];
            bool alone = count_lanes(&race, false) == 1 && !count_lanes(&race, true);
            if (run_lane(arena, &race, lane, alone ? UINT64_MAX : effort >> lane->handicap))
                return true;
        }
        if (!count_lanes(&race, false) && (!count_lanes(&race, true) || effort >= LAST_EFFORT))
            return false;
    }
}
