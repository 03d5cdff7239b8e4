#include "core/algebra/improve.h"
#include "prover/algebra/stage_files.h"
#include "prover/cli/options.h"
#include "prover/commands/all.h"

enum { USUAL_STATES = 2, MOST_STATES = 1000000000 };

static const Option OPTION_STATES = {
    .name = "--states",
    .value = "N",
    .help = "How many states the deterministic automaton of the output type has; 2 by default."};
static const Option OPTION_PREFIX = {
    .name = "--output",
    .letter = 'o',
    .value = "PREFIX",
    .help = "Write the cheaper pipeline, if there is one, as PREFIX-1.tt and so on."};

/* A pipeline to report on. */
typedef struct {
    Profiles stages;
    Strings names;
    double output_states;
} Costing;

/* Stage i reads trees of the type Ni, and the last one writes trees of N. */
static const char *formula_of(Arena *arena, const Costing *costing, uint32_t stage) {
    const char *next = stage + 1 < costing->stages.size ? arena_printf(arena, "N%u", stage + 2) : "N";
    return cost_formula(arena, cost_class_of(&costing->stages.at[stage]), next);
}

static const char *cost_from(Arena *arena, const Costing *costing, uint32_t stage) {
    CostClasses classes = cost_classes_of(arena, costing->stages);
    CostClasses rest = {classes.at + stage, classes.size - stage, 0};
    return magnitude_string(arena, cost_of_pipeline(rest, costing->output_states));
}

static void say_property(const Invocation *invocation, const char *property, const char *counterevidence) {
    say(invocation->out, "   %-15s%s%s\n", property, counterevidence ? "no: " : "yes",
        counterevidence ? one_line(invocation->arena, counterevidence) : "");
}

static void say_costing(const Invocation *invocation, const Costing *costing, bool in_full) {
    Arena *arena = invocation->arena;
    for (uint32_t i = 0; i < costing->stages.size; i++) {
        const Profile *stage = &costing->stages.at[i];
        say(invocation->out, "%u. %s%s%s\n", i + 1,
            costing->names.size ? one_line(arena, costing->names.at[i]) : "", costing->names.size ? ": " : "",
            cost_class_name(arena, cost_class_of(stage)));
        if (in_full) {
            say_property(invocation, "deterministic", stage->nondeterministic);
            say_property(invocation, "total", stage->partial);
            say_property(invocation, "linear", stage->copying);
            say_property(invocation, "non-deleting", stage->deleting);
            say(invocation->out, "   %-15s%u\n", "parameters", stage->parameters);
        }
        say(invocation->out, "   %-15sN%u = %s\n", "cost", i + 1, formula_of(arena, costing, i));
    }
    say(invocation->out, "Worst case: N1 = %s for N = %.0f; exponential height %u.\n",
        cost_from(arena, costing, 0), costing->output_states,
        cost_height(cost_classes_of(arena, costing->stages)));
}

static void json_costing(const Invocation *invocation, const Costing *costing) {
    Arena *arena = invocation->arena;
    Json *json = invocation->json;
    json_open_array(json, "stages");
    for (uint32_t i = 0; i < costing->stages.size; i++) {
        const Profile *stage = &costing->stages.at[i];
        CostClass class = cost_class_of(stage);
        json_open_object(json, NULL);
        json_string(json, "name", costing->names.size ? costing->names.at[i] : NULL);
        json_string(json, "class", cost_class_name(arena, class));
        json_bool(json, "deterministic", class.deterministic);
        json_bool(json, "total", class.total);
        json_bool(json, "linear", !stage->copying);
        json_bool(json, "non_deleting", !stage->deleting);
        json_number(json, "states", class.states);
        json_number(json, "parameters", class.parameters);
        json_number(json, "width", class.width);
        json_string(json, "formula", formula_of(arena, costing, i));
        json_string(json, "cost", cost_from(arena, costing, i));
        json_close_object(json);
    }
    json_close_array(json);
    json_string(json, "cost", cost_from(arena, costing, 0));
    json_number(json, "height", cost_height(cost_classes_of(arena, costing->stages)));
}

static void write_cheaper(const Invocation *invocation, const Problem *problem, Profiles stages) {
    StageFiles files = {invocation, problem, .inputs = stages.at[0].alphabet};
    for (uint32_t i = 0; i < stages.size; i++)
        stage_files_add_machine(&files, stages.at[i].machine);
    stage_files_deliver(&files, stage_files_paths(&files, &OPTION_PREFIX), "files");
}

static void report_cheaper(const Invocation *invocation, const Problem *problem, const Costing *given) {
    Improvement improvement = {0};
    if (!problem->has_xslt)
        improvement = improve(invocation->arena, given->stages, given->output_states);
    Costing cheaper = {improvement.stages, .output_states = given->output_states};
    Json *json = invocation->json;
    if (!improvement.moves.size) {
        if (json)
            json_string(json, "cheaper", NULL);
        else
            say(invocation->out, "\nNo law gives a cheaper pipeline.\n");
        return;
    }
    if (json) {
        json_open_object(json, "cheaper");
        json_open_array(json, "moves");
        for (uint32_t i = 0; i < improvement.moves.size; i++)
            json_string(json, NULL, improvement.moves.at[i]);
        json_close_array(json);
        json_costing(invocation, &cheaper);
    } else {
        say(invocation->out, "\nAn equivalent pipeline is cheaper.\n");
        for (uint32_t i = 0; i < improvement.moves.size; i++)
            say(invocation->out, "%s\n", improvement.moves.at[i]);
        say_costing(invocation, &cheaper, false);
    }
    if (option_given(invocation, &OPTION_PREFIX))
        write_cheaper(invocation, problem, improvement.stages);
    if (json)
        json_close_object(json);
}

static Strings machine_names(Arena *arena, const Problem *problem) {
    Strings names = {0};
    for (const Stage *stage = problem->stages.at; stage < problem->stages.at + problem->stages.size; stage++)
        for (uint32_t part = 0; part < stage->machine_count; part++)
            PUSH(arena, names,
                 stage->machine_count == 1
                     ? stage->name
                     : arena_printf(arena, "%s (%u of %u)", stage->name, part + 1, stage->machine_count));
    return names;
}

static ExitCode run_cost(Invocation *invocation) {
    Arena *arena = invocation->arena;
    uint64_t states = option_number(invocation, &OPTION_STATES, USUAL_STATES, MOST_STATES);
    if (!states)
        raise_usage(invocation, "--states takes a number of at least 1");
    const Problem *problem = stages_load(invocation, true);
    invocation->context->activity = "spelling out the stages";
    Costing given = {profiles_of(arena, problem->statement.stages, stages_read_alphabet(arena, problem)),
                     machine_names(arena, problem), (double)states};
    for (uint32_t i = 0; i < given.names.size; i++)
        if (given.stages.at[i].guarded)
            context_warn(invocation->context,
                         "%s has an equality guard, so no automaton may describe its inputs; the cost leaves "
                         "guards out",
                         given.names.at[i]);
    if (invocation->json) {
        json_number(invocation->json, "output_states", states);
        json_costing(invocation, &given);
    } else {
        say_costing(invocation, &given, true);
    }
    invocation->context->activity = "splitting the stages for a cheaper pipeline";
    report_cheaper(invocation, problem, &given);
    return EXIT_YES;
}

const Command COMMAND_COST = {
    .name = "cost",
    .summary = "classify stages, and give the worst-case cost of typechecking them",
    .usage = "STAGE... [--from TYPE] [--states N] [OPTION...]",
    .description =
        "The cost is how many states inverse type inference can give the deterministic automaton of the "
        "inputs, where that of the outputs has N. It is a bound: typecheck builds only what a claim needs.\n"
        "It also looks for an equivalent pipeline that costs less, by splitting and composing stages.",
    .example = "treecert cost guess.tt reverse.tt --from list.type --states 3 -o cheaper",
    .min_operands = 1,
    .max_operands = NONE,
    .options = OPTIONS(&OPTION_FROM, &OPTION_STATES, &OPTION_PREFIX, &OPTION_JSON),
    .run = run_cost,
};
