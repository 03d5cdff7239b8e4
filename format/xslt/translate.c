/* The rounds of a translation. */
#include "format/xslt/apply.h"
#include "format/xslt/assemble.h"
#include "format/xslt/evaluate.h"
#include "format/xslt/lineage.h"
#include "format/xslt/link.h"
#include "format/xslt/summary.h"
#include "format/xslt/task.h"

/* The effort of all rounds together. Once a round has made a sound machine, a more precise one is a luxury.
 */
enum { MAX_EFFORT = 1 << 25, MAX_ROUNDS = 8 };

typedef struct {
    Translator *tr;
    uint32_t start;
} Attempt;

static void free_calculator(void *calculator) {
    xmlXPathFreeContext(calculator);
}

static Translator *translator_new(Arena *arena, const Stylesheet *sheet, Span alphabet,
                                  const Automaton *type) {
    Translator *tr = ALLOC(arena, Translator, 1);
    *tr = (Translator){.arena = arena,
                       .context = arena_context(arena),
                       .sheet = sheet,
                       .names = names_new(arena),
                       .records.arena = arena,
                       .floating.arena = arena,
                       .attribute_prefixes.arena = arena,
                       .calculator = xmlXPathNewContext(NULL)};
    if (!tr->calculator)
        context_out_of_memory(tr->context);
    arena_defer(arena, free_calculator, tr->calculator);
    for (uint32_t name = 0; name < names_count(&sheet->xpaths.names); name++)
        names_add(&tr->names, names_text(&sheet->xpaths.names, name), 0);
    intern(&tr->records, EMPTY_SPAN);
    tr->schema = schema_new(arena, &tr->names, alphabet, type);
    summaries_start(tr);
    traits_start(tr);
    return tr;
}

static void run_round(void *argument) {
    Attempt *attempt = argument;
    Translator *tr = attempt->tr;
    Arena *arena = arena_new(tr->arena);
    tr->round = (Round){.arena = arena,
                        .written_strings.arena = arena,
                        .globals.arena = arena,
                        .arguments_seen.arena = arena,
                        .variety.arena = arena,
                        .approximated.arena = arena};
    tr->source = NULL;
    tr->purpose = FOR_TEST;
    traits_advance(tr);
    code_start(tr);
    tasks_start(tr);
    Frame frame = {focus_at(tr, (Node){LABEL_ROOT, lineage_empty(tr), 0}),
                   {.has_namespace = SURELY_NOT},
                   {NO_NAME, NONE}};
    attempt->start = apply_state(tr, frame);
    link_reachable(tr, attempt->start);
}

static XsltModel model_of(Arena *arena, const Round *round, uint32_t start) {
    XsltModel model = {.machine = assemble_machine(arena, round->machine, start)};
    for (int unbounded = 1; unbounded >= 0; unbounded--) {
        for (uint32_t i = 0; i < round->approximations.size; i++) {
            Approximation approximation = round->approximations.at[i];
            if (approximation.unbounded != unbounded)
                continue;
            approximation.what = arena_string(arena, approximation.what);
            approximation.within = arena_string(arena, approximation.within);
            PUSH(arena, model.approximations, approximation);
        }
    }
    return model;
}

typedef struct {
    Attempt attempt;
    uint64_t effort;
} Allowance;

static void run_round_within(void *argument) {
    Allowance *allowance = argument;
    if (!context_attempt(allowance->attempt.tr->context, allowance->effort, run_round, &allowance->attempt))
        translation_too_large(allowance->attempt.tr);
}

XsltModel stylesheet_translate(Arena *arena, const Stylesheet *sheet, Span alphabet, const Automaton *type) {
    Arena *scratch = arena_new(arena);
    Translator *tr = translator_new(scratch, sheet, alphabet, type);
    uint64_t end = tr->context->work + MAX_EFFORT;
    Round best = {0};
    uint32_t start = NONE;
    for (uint32_t rounds = 1;; rounds++) {
        Allowance allowance = {{tr, NONE}, end > tr->context->work ? end - tr->context->work : 0};
        if (!context_try(tr->context, run_round_within, &allowance)) {
            if (!best.machine || !tr->is_too_large)
                raise_again(tr->context);
            break;
        }
        arena_free(tr->round.is_unsound ? tr->round.arena : best.arena);
        if (tr->round.is_unsound)
            continue;
        best = tr->round;
        start = allowance.attempt.start;
        if (!best.wants_traits || rounds >= MAX_ROUNDS)
            break;
    }
    XsltModel model = model_of(arena, &best, start);
    arena_free(scratch);
    return model;
}
