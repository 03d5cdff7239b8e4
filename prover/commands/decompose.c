#include "core/algebra/decompose.h"
#include "core/algebra/profile.h"
#include "format/models/pebble.h"
#include "prover/algebra/stage_files.h"
#include "prover/cli/options.h"
#include "prover/commands/all.h"

static const Option OPTION_INTO = {
    .name = "--into",
    .value = "pebble-free|macro|yield|single-return|garbage-free|bottom-up|relabelling",
    .help = "The form to make. The default depends on the model of the stage."};
static const Option OPTION_PREFIX = {.name = "--output",
                                     .letter = 'o',
                                     .value = "PREFIX",
                                     .help =
                                         "Write PREFIX-1.tt, PREFIX-2.tt and so on, and print their names."};

/* A form returns the side condition that fails, or NULL once it has added its stages. */
typedef struct {
    Arena *arena;
    const Problem *problem;
    const Stage *stage; /* the first */
    StageFiles files;
} Task;

typedef const char *(*Decomposition)(Arena *arena, const Machine *machine, Span alphabet, Machines *pieces);

static const char *add_all(Task *task, const char *fault, const Machines *pieces) {
    for (uint32_t i = 0; !fault && i < pieces->size; i++)
        stage_files_add_machine(&task->files, pieces->at[i]);
    return fault;
}

static const char *each_machine(Task *task, Decomposition decomposition) {
    Pipeline machines = task->problem->statement.stages;
    const char *fault = NULL;
    for (uint32_t i = 0; !fault && i < machines.size; i++) {
        Machines pieces = {0};
        fault =
            decomposition(task->arena, machines.at[i], i ? task->files.outputs : task->files.inputs, &pieces);
        add_all(task, fault, &pieces);
    }
    return fault;
}

static bool is_model(const Task *task, const char *model) {
    return strcmp(task->stage->syntax->model, model) == 0;
}

static const char *into_pebble_free(Task *task) {
    if (task->problem->stages.size > 1 || !(is_model(task, "pebble") || is_model(task, "attribute")))
        return "it is not a single pebble transducer or attribute grammar";
    const Walker *walker = pebble_walker(task->arena, task->stage->syntax->syntax, task->stage->alphabet);
    while (walker->pebbles) {
        PebbleRemoval removal = walker_remove_pebble(task->arena, walker);
        stage_files_add_machine(
            &task->files, machine_tidy(task->arena, removal.encoder, walker_alphabet(task->arena, walker)));
        walker = removal.rest;
    }
    stage_files_add_walker(&task->files, walker);
    return NULL;
}

static const char *just_tidy(Arena *arena, const Machine *machine, Span alphabet, Machines *pieces) {
    PUSH(arena, *pieces, machine_tidy(arena, machine, alphabet));
    return NULL;
}

static const char *into_macro(Task *task) {
    return each_machine(task, just_tidy);
}

static const char *into_yield(Task *task) {
    return each_machine(task, decompose_yield);
}

static const char *into_single_return(Task *task) {
    return each_machine(task, decompose_single_return);
}

static const char *into_garbage_free(Task *task) {
    Machines pieces = {0};
    return add_all(
        task,
        decompose_garbage_free(task->arena, task->problem->statement.stages, task->files.inputs, &pieces),
        &pieces);
}

/* One multi bottom-up machine for all the stages (Maletti, Theorem 17). */
static const char *as_bottom_up(Task *task, Factor *all) {
    const Problem *problem = task->problem;
    for (const Stage *stage = problem->stages.at; stage < problem->stages.at + problem->stages.size;
         stage++) {
        Factor next = stage_factor(task->arena, problem, stage, 0);
        if (stage->machine_count > 1)
            return arena_printf(task->arena, "%s is no top-down or bottom-up transducer", stage->name);
        const char *fault =
            next.bottom_up ? NULL
                           : decompose_bottom_up(task->arena, next.machine, stage->alphabet, &next.bottom_up);
        if (fault)
            return fault;
        if (stage != problem->stages.at) {
            Composition both = compose(task->arena, *all, next, task->files.inputs);
            if (!both.result.bottom_up)
                return both.obstacles.at[0].condition;
            next = both.result;
        }
        *all = next;
    }
    return NULL;
}

static const char *into_bottom_up(Task *task) {
    Factor all = {0};
    const char *fault = as_bottom_up(task, &all);
    if (!fault)
        stage_files_add(&task->files, all);
    return fault;
}

static const char *into_relabelling(Task *task) {
    Factor all = {0};
    Machines pieces = {0};
    const char *fault = as_bottom_up(task, &all);
    if (!fault)
        decompose_relabelling(task->arena, all.bottom_up, task->files.inputs, &pieces);
    return add_all(task, fault, &pieces);
}

static const struct {
    const char *name;
    const char *(*make)(Task *task);
} FORMS[] = {
    {"pebble-free", into_pebble_free},
    {"macro", into_macro},
    {"yield", into_yield},
    {"single-return", into_single_return},
    {"garbage-free", into_garbage_free},
    {"bottom-up", into_bottom_up},
    {"relabelling", into_relabelling},
};

static const char *usual_form(const Task *task) {
    if (task->problem->stages.size > 1)
        return "garbage-free";
    if (is_model(task, "pebble") || is_model(task, "attribute") || task->stage->machine_count > 1)
        return "macro";
    if (is_model(task, "bottom-up"))
        return "relabelling";
    Profile profile =
        profile_of(task->arena, task->problem->statement.stages.at[0], task->files.inputs, KEEP_AXIOM);
    return profile.tuples ? "single-return" : profile.parameters ? "yield" : "bottom-up";
}

static ExitCode run_decompose(Invocation *invocation) {
    const Problem *problem = stages_load(invocation, false);
    Task task = {invocation->arena,
                 problem,
                 problem->stages.at,
                 {invocation, problem, .inputs = problem->stages.at[0].alphabet}};
    const char *form =
        option_given(invocation, &OPTION_INTO) ? option_value(invocation, &OPTION_INTO) : usual_form(&task);
    const char *fault = NULL;
    invocation->context->activity = arena_printf(task.arena, "making the %s form", form);
    for (size_t i = 0; i < COUNT_OF(FORMS); i++)
        if (strcmp(form, FORMS[i].name) == 0)
            fault = FORMS[i].make(&task);
    if (invocation->json) {
        json_bool(invocation->json, "decomposed", !fault);
        json_string(invocation->json, "form", form);
    }
    if (!fault)
        stage_files_deliver(&task.files, stage_files_paths(&task.files, &OPTION_PREFIX), "stages");
    else if (invocation->json)
        json_string(invocation->json, "condition", fault);
    else
        say(invocation->out, "The %s form does not apply: %s.\n", form, one_line(task.arena, fault));
    return fault ? EXIT_NO : EXIT_YES;
}

const Command COMMAND_DECOMPOSE = {
    .name = "decompose",
    .summary = "split stages into simpler ones that together do the same",
    .usage = "STAGE... [--into FORM] [--from TYPE] [OPTION...]",
    .description =
        "The results are .tt files that, run in turn, have the same outputs on every input over the symbols "
        "of "
        "--from, or without it over those that the stages name. Where a side condition fails, it says which, "
        "and "
        "exits 1.\n"
        "pebble-free: a total deterministic stage for each pebble, and a walk with none.\n"
        "macro: the macro transducers into which any model translates.\n"
        "yield: a top-down stage, a yield mapping, and for OI a choice.\n"
        "single-return: three stages without lets or tuples.\n"
        "garbage-free: one stage that deletes, and stages that need never shrink a tree by more than half.\n"
        "bottom-up: one multi bottom-up stage.\n"
        "relabelling: a relabelling, and a deterministic top-down stage.",
    .example = "treecert decompose reverse.tt --into yield --from list.type -o part\n"
               "treecert run part-1.tt part-2.tt --from 'term:a(b(e))'",
    .min_operands = 1,
    .max_operands = NONE,
    .options = OPTIONS(&OPTION_INTO, &OPTION_FROM, &OPTION_PREFIX, &OPTION_JSON),
    .run = run_decompose,
};
