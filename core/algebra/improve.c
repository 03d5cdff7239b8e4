#include "core/algebra/improve.h"

#include "core/algebra/compose.h"
#include "core/algebra/decompose.h"

/* The size of output type at which costs of equal height are compared. */
#define LARGE_TYPE 1e6

/* Which of two neighbours to split before composing where they meet. */
enum { SPLIT_LEFT = 1, SPLIT_RIGHT = 2, SPLIT_CHOICES = 4 };

Profiles profiles_of(Arena *arena, Pipeline stages, Span alphabet) {
    Profiles profiles = {0};
    for (uint32_t i = 0; i < stages.size; i++) {
        PUSH(arena, profiles, profile_of(arena, stages.at[i], alphabet, KEEP_AXIOM));
        alphabet = profile_outputs(arena, &LAST(profiles));
    }
    return profiles;
}

CostClasses cost_classes_of(Arena *arena, Profiles stages) {
    CostClasses classes = {0};
    for (uint32_t i = 0; i < stages.size; i++)
        PUSH(arena, classes, cost_class_of(&stages.at[i]));
    return classes;
}

static bool is_cheaper(Arena *arena, Profiles changed, Profiles old, double output_states) {
    CostClasses a = cost_classes_of(arena, changed), b = cost_classes_of(arena, old);
    if (magnitude_compare(cost_of_pipeline(a, output_states), cost_of_pipeline(b, output_states)) > 0)
        return false;
    if (cost_height(a) != cost_height(b))
        return cost_height(a) < cost_height(b);
    return magnitude_compare(cost_of_pipeline(a, LARGE_TYPE), cost_of_pipeline(b, LARGE_TYPE)) < 0;
}

static const char *class_name(Arena *arena, const Profile *profile) {
    return cost_class_name(arena, cost_class_of(profile));
}

/* Appends the stage, or its pieces. False where it cannot be split. */
static bool add_stage(Arena *arena, const Profile *stage, bool split, Machines *machines, Text *move) {
    if (!split) {
        PUSH(arena, *machines, stage->machine);
        return true;
    }
    text_printf(move, "Split %s at a yield mapping. ", class_name(arena, stage));
    return stage->parameters && !stage->machine->approximate &&
           !decompose_yield(arena, stage->machine, stage->alphabet, machines);
}

/* The pipeline with stages `left` and `left` + 1 joined; empty where that cannot be done. */
static Profiles joined(Arena *arena, Profiles stages, uint32_t left, uint32_t splits, Text *move) {
    Machines machines = {0};
    uint32_t meeting = 0;
    for (uint32_t i = 0; i < stages.size; i++) {
        bool split = (i == left && splits & SPLIT_LEFT) || (i == left + 1 && splits & SPLIT_RIGHT);
        if (!add_stage(arena, &stages.at[i], split, &machines, move))
            return (Profiles){0};
        if (i == left)
            meeting = machines.size - 1;
    }
    Profiles split = profiles_of(arena, pipeline_of(machines), stages.at[0].alphabet);
    if (meeting >= split.size)
        return (Profiles){0};
    const Profile *first = &split.at[meeting], *second = first + 1;
    Composition both = compose(arena, (Factor){.machine = first->machine},
                               (Factor){.machine = second->machine}, first->alphabet);
    if (!both.result.machine)
        return (Profiles){0};
    machines.at[meeting] = both.result.machine;
    for (machines.size--; meeting + 1 < machines.size; meeting++)
        machines.at[meeting + 1] = machines.at[meeting + 2];
    text_printf(move, "Compose %s with %s.", class_name(arena, first), class_name(arena, second));
    return profiles_of(arena, pipeline_of(machines), stages.at[0].alphabet);
}

/* Takes the best way to join the last neighbours whose joining is a gain. */
static bool improve_once(Arena *arena, Improvement *improvement, double output_states) {
    Profiles best = improvement->stages;
    const char *best_move = NULL;
    for (uint32_t right = improvement->stages.size; !best_move && right-- > 1;)
        for (uint32_t splits = 0; splits < SPLIT_CHOICES; splits++) {
            Text move = {.arena = arena};
            Profiles candidate = joined(arena, improvement->stages, right - 1, splits, &move);
            if (candidate.size && is_cheaper(arena, candidate, best, output_states)) {
                best = candidate;
                best_move = text_string(&move);
            }
        }
    improvement->stages = best;
    if (best_move)
        PUSH(arena, improvement->moves, best_move);
    return best_move;
}

Improvement improve(Arena *arena, Profiles stages, double output_states) {
    Improvement improvement = {.stages = stages};
    while (improve_once(arena, &improvement, output_states))
        ;
    return improvement;
}
