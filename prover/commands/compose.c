#include "prover/algebra/stage_files.h"
#include "prover/cli/options.h"
#include "prover/commands/all.h"

static const Option OPTION_STAGE_FILE = {.name = "--output",
                                         .letter = 'o',
                                         .value = "FILE",
                                         .help = "Write the stage there, not on standard output."};

/* How far the machines of the stages have been composed, from the left. */
typedef struct {
    Span alphabet;
    Composition last;
    Strings laws;
    const Stage *stuck_at; /* NULL where all went well */
    bool stuck_inside;     /* between two machines of that stage */
} Progress;

static Progress compose_stages(Arena *arena, const Problem *problem, Span alphabet) {
    Progress progress = {alphabet, .last.result = stage_factor(arena, problem, &problem->stages.at[0], 0)};
    for (const Stage *stage = problem->stages.at; stage < problem->stages.at + problem->stages.size; stage++)
        for (uint32_t part = stage == problem->stages.at; part < stage->machine_count; part++) {
            progress.last =
                compose(arena, progress.last.result, stage_factor(arena, problem, stage, part), alphabet);
            if (!progress.last.law) {
                progress.stuck_at = stage;
                progress.stuck_inside = part > 0;
                return progress;
            }
            PUSH(arena, progress.laws, progress.last.law);
        }
    return progress;
}

static void report_obstacles(const Invocation *invocation, const Progress *progress) {
    Json *json = invocation->json;
    if (json) {
        json_string(json, "stage", progress->stuck_at->name);
        json_open_array(json, "obstacles");
    } else {
        say(invocation->out,
            progress->stuck_inside ? "No law composes the machines into which %s translates.\n"
                                   : "No law composes %s with what comes before it.\n",
            one_line(invocation->arena, progress->stuck_at->name));
    }
    for (uint32_t i = 0; i < progress->last.obstacles.size; i++) {
        Obstacle obstacle = progress->last.obstacles.at[i];
        if (!json) {
            say(invocation->out, "  %s:\n    %s\n", obstacle.law,
                one_line(invocation->arena, obstacle.condition));
            continue;
        }
        json_open_object(json, NULL);
        json_string(json, "law", obstacle.law);
        json_string(json, "condition", obstacle.condition);
        json_close_object(json);
    }
    if (json)
        json_close_array(json);
}

static void report_stage(const Invocation *invocation, const Problem *problem, const Progress *progress) {
    StageFiles files = {invocation, problem, .inputs = progress->alphabet};
    stage_files_add(&files, progress->last.result);
    if (invocation->json) {
        json_open_array(invocation->json, "laws");
        for (uint32_t i = 0; i < progress->laws.size; i++)
            json_string(invocation->json, NULL, progress->laws.at[i]);
        json_close_array(invocation->json);
    }
    Strings paths = option_values(invocation, &OPTION_STAGE_FILE);
    stage_files_deliver(&files, paths.size && strcmp(paths.at[0], "-") == 0 ? (Strings){0} : paths, "stages");
}

static ExitCode run_compose(Invocation *invocation) {
    Arena *arena = invocation->arena;
    const Problem *problem = stages_load(invocation, false);
    Progress progress = compose_stages(arena, problem, problem->stages.at[0].alphabet);
    /* A symbol that the first stage only writes makes it look partial. */
    Span read = stages_read_alphabet(arena, problem);
    if (progress.stuck_at && read.size < progress.alphabet.size)
        progress = compose_stages(arena, problem, read);
    if (invocation->json)
        json_bool(invocation->json, "composed", !progress.stuck_at);
    if (progress.stuck_at)
        report_obstacles(invocation, &progress);
    else
        report_stage(invocation, problem, &progress);
    return progress.stuck_at ? EXIT_NO : EXIT_YES;
}

const Command COMMAND_COMPOSE = {
    .name = "compose",
    .summary = "make one stage that does what several do in turn",
    .usage = "STAGE STAGE... [--from TYPE] [OPTION...]",
    .description =
        "The result is a .tt file with the same outputs on every input over the symbols of --from, or "
        "without it over those that the stages name.\n"
        "Where no law of composition applies, it says which side condition of each fails, and exits 1.",
    .example = "treecert compose double.tt reverse.tt --from list.type -o both.tt",
    .min_operands = 2,
    .max_operands = NONE,
    .options = OPTIONS(&OPTION_FROM, &OPTION_STAGE_FILE, &OPTION_JSON),
    .run = run_compose,
};
