#include "prover/algebra/stage_files.h"

#include "core/algebra/portable.h"
#include "core/algebra/spelt.h"
#include "core/trim.h"
#include "format/file.h"
#include "format/models/bottom_up.h"
#include "format/models/write.h"
#include "format/native/write.h"
#include "prover/cli/files.h"
#include "prover/cli/options.h"
#include "prover/cli/watch.h"

/* An alphabet of at most so many symbols is listed in a file's comment. */
enum { MAX_LISTED_SYMBOLS = 12 };

static bool has_wildcard(const Machine *machine) {
    for (uint32_t i = 0; i < machine->rules.size; i++)
        if (machine->rules.at[i].match == MATCH_OTHER)
            return true;
    return false;
}

Problem *stages_load(const Invocation *invocation, bool allows_xslt) {
    Request request = request_from_options(invocation, 0);
    Problem *problem = problem_read(invocation->arena, sources_open(invocation->arena), &request);
    if (problem->has_xslt && !allows_xslt)
        raise_error(invocation->context, ERROR_LIMIT,
                    "the machine of a stylesheet is approximate, so no equivalent stage can be made from it");
    problem_translate(problem);
    if (!request.from && automaton_example(problem->statement.from) == NONE)
        raise_usage(invocation, "the stages name no leaf, so their symbols make no tree; give --from");
    if (!request.from && has_wildcard(problem->statement.stages.at[0]))
        context_warn(invocation->context, "without --from, only inputs over the symbols that the stages name "
                                          "count, even where a rule would take others");
    return problem;
}

Factor stage_factor(Arena *arena, const Problem *problem, const Stage *stage, uint32_t part) {
    bool is_bottom_up = stage->syntax && strcmp(stage->syntax->model, "bottom-up") == 0;
    return (Factor){problem->statement.stages.at[stage->first_machine + part],
                    is_bottom_up ? bottom_up_of_syntax(arena, stage->syntax->syntax, stage->alphabet) : NULL};
}

Span stages_read_alphabet(Arena *arena, const Problem *problem) {
    Span alphabet = problem->stages.at[0].alphabet;
    if (problem->request.from)
        return alphabet;
    const Machine *spelt = machine_spell(arena, problem->statement.stages.at[0], alphabet, KEEP_AXIOM);
    Ids read = {0};
    bool has_leaf = false;
    for (const Rule *rule = spelt->rules.at; rule < spelt->rules.at + spelt->rules.size; rule++)
        if (rule->match == MATCH_SYMBOL) {
            PUSH(arena, read, rule->key);
            has_leaf |= !symbol_rank(spelt->context, rule->key);
        }
    ids_make_set(&read);
    return has_leaf ? ids_span(read) : alphabet;
}

static Span next_alphabet(const StageFiles *files) {
    return files->texts.size ? files->outputs : files->inputs;
}

void stage_files_add(StageFiles *files, Factor factor) {
    Arena *arena = files->invocation->arena;
    Span alphabet = next_alphabet(files);
    Text text = {.arena = arena};
    if (factor.bottom_up) {
        bottom_up_write(&text, factor.bottom_up, alphabet);
    } else {
        const Machine *portable = machine_portable(arena, factor.machine, alphabet);
        if (!portable)
            raise_error(
                files->invocation->context, ERROR_LIMIT,
                "the result would need a rule for each string that the input may hold; give a --from with "
                "finitely many symbols, such as a grammar or a document");
        native_write_machine(&text, portable);
    }
    files->outputs = machine_output_alphabet(arena, factor.machine, alphabet);
    PUSH(arena, files->texts, text_string(&text));
}

void stage_files_add_machine(StageFiles *files, const Machine *machine) {
    stage_files_add(files, (Factor){.machine = machine});
}

void stage_files_add_walker(StageFiles *files, const Walker *walker) {
    Text text = {.arena = files->invocation->arena};
    pebble_write(&text, walker);
    PUSH(files->invocation->arena, files->texts, text_string(&text));
}

static void write_inputs(Text *text, const StageFiles *files) {
    const Context *context = files->invocation->context;
    const char *from = files->problem->request.from;
    if (from || files->inputs.size > MAX_LISTED_SYMBOLS) {
        text_printf(text, "the symbols of %s", from ? one_line(text->arena, from) : "its rules");
        return;
    }
    for (uint32_t i = 0; i < files->inputs.size; i++) {
        text_put(text, i ? ", " : "");
        native_write_name(text, symbol_name(context, files->inputs.at[i]));
        text_printf(text, "/%u", symbol_rank(context, files->inputs.at[i]));
    }
}

static Bytes whole_file(const StageFiles *files, uint32_t number) {
    Text text = {.arena = files->invocation->arena};
    if (files->texts.size > 1)
        text_printf(&text, "# Stage %u of %u that together do", number + 1, files->texts.size);
    else
        text_put(&text, "# Does");
    text_put(&text, " the same as");
    for (uint32_t i = 0; i < files->problem->stages.size; i++)
        text_printf(&text, "%s %s", i ? ", then" : "",
                    one_line(text.arena, files->problem->stages.at[i].name));
    text_put(&text, ",\n# on inputs over ");
    write_inputs(&text, files);
    text_printf(&text, ".\n%s", files->texts.at[number]);
    return text_bytes(&text);
}

void stage_files_deliver(const StageFiles *files, Strings paths, const char *key) {
    const Invocation *invocation = files->invocation;
    VEC(Bytes) contents = {0};
    for (uint32_t i = 0; i < files->texts.size; i++)
        PUSH(invocation->arena, contents, whole_file(files, i));
    for (uint32_t i = 0; i < paths.size; i++) {
        refuse_overwrite_sources(invocation->context, paths.at[i], files->problem->sources);
        file_require_writable(invocation->context, paths.at[i]);
    }
    watch_stop(invocation->context);
    if (invocation->json)
        json_open_array(invocation->json, key);
    for (uint32_t i = 0; i < contents.size; i++) {
        if (paths.size)
            file_write(invocation->context, paths.at[i], contents.at[i]);
        if (invocation->json) {
            json_open_object(invocation->json, NULL);
            json_string(invocation->json, "file", paths.size ? paths.at[i] : NULL);
            json_bytes(invocation->json, "text", contents.at[i]);
            json_close_object(invocation->json);
        } else if (paths.size) {
            say(invocation->out, "%s\n", one_line(invocation->arena, paths.at[i]));
        } else {
            say(invocation->out, "%s", i ? "\n" : "");
            output_data(invocation->out, contents.at[i]);
        }
    }
    if (invocation->json)
        json_close_array(invocation->json);
}

Strings stage_files_paths(const StageFiles *files, const Option *prefix) {
    const char *value = option_value(files->invocation, prefix);
    Strings paths = {0};
    for (uint32_t i = 0; value && strcmp(value, "-") != 0 && i < files->texts.size; i++)
        PUSH(files->invocation->arena, paths,
             arena_printf(files->invocation->arena, "%s-%u.tt", value, i + 1));
    return paths;
}
