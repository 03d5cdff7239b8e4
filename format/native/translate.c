/* The part of program.h that makes the kernel machine. A rule keeps the root of its pattern; the rest of the
 * pattern and its guards become tests before its right side. */
#include "format/native/program.h"

#include "core/map.h"
#include "core/outline.h"
#include "format/native/lower.h"
#include "format/native/probe.h"

typedef struct {
    const Program *program;
    Probes probes;
    Map named; /* the pairs of a state and a symbol that one of its patterns has at the root */

    /* The rule in hand. */
    const ProgramRule *source;
    Guard guard;
    Ids tests;
} Translation;

static uint32_t make_call(void *owner, const Term *call, const uint32_t *arguments) {
    Translation *translation = owner;
    return probe_call(&translation->probes, translation->source->pattern, call->operands.at[0]->path,
                      call->index, arguments);
}

/* The right side at a node that has the symbol; NONE will do where no `*` changes the rank. */
static uint32_t lower_body(Translation *translation, Symbol matched) {
    const ProgramRule *source = translation->source;
    Lowering lowering = {translation->probes.machine, translation->program->kind == PROGRAM_MACRO_IO, matched,
                         make_call, translation};
    return lower_term(&lowering, source->body, source->parameters.size,
                      translation->program->states.at[source->state].width);
}

static void add_comparison(Translation *translation, const Condition *condition) {
    Probes *probes = &translation->probes;
    Span left = condition->left->path, right = condition->right->path;
    if (span_compare(left, right) == 0) {
        if (condition->kind == CONDITION_UNEQUAL)
            PUSH(probes->scratch, translation->tests, expr_fail(probes->machine, 0));
        return;
    }
    Span above = {left.at, left.size - 1};
    Guard guard = {condition->kind == CONDITION_EQUAL ? GUARD_EQUAL : GUARD_UNEQUAL,
                   min_u32(left.at[above.size], right.at[above.size]),
                   max_u32(left.at[above.size], right.at[above.size])};
    if (!above.size && translation->guard.kind == GUARD_NONE) {
        translation->guard = guard;
        return;
    }
    const Term *pattern = translation->source->pattern, *parent = pattern;
    for (uint32_t i = 0; i < above.size; i++)
        parent = parent->operands.at[above.at[i]];
    uint32_t state = probe_guard(probes, guard, parent->operands.size);
    PUSH(probes->scratch, translation->tests, probe_call(probes, pattern, above, state, NULL));
}

static void gather_tests(Translation *translation) {
    Probes *probes = &translation->probes;
    const ProgramRule *source = translation->source;
    translation->guard = (Guard){0};
    translation->tests.size = 0;
    probe_children(probes, source->pattern, &translation->tests);
    for (uint32_t i = 0; i < source->conditions.size; i++) {
        const Condition *condition = &source->conditions.at[i];
        if (condition->kind == CONDITION_EQUAL || condition->kind == CONDITION_UNEQUAL) {
            add_comparison(translation, condition);
            continue;
        }
        uint32_t state = condition->kind == CONDITION_TYPE ? probe_type(probes, condition->right->index)
                                                           : probe_label(probes, condition->right->name);
        PUSH(probes->scratch, translation->tests,
             probe_call(probes, source->pattern, condition->left->path, state, NULL));
    }
}

static void add_rule(Translation *translation, Match match, uint32_t key, uint32_t body) {
    const ProgramRule *source = translation->source;
    body = probe_require(&translation->probes, ids_span(translation->tests), source->parameters.size, body);
    machine_add_rule(translation->probes.machine,
                     (Rule){source->state, match, key, translation->guard, body});
}

/* The right side as a state with a rule for each symbol of the rank, or of any rank for NONE. In the rule's
 * own state those would hide its other `*` rules. */
static uint32_t body_by_symbol(Translation *translation, uint32_t rank) {
    Probes *probes = &translation->probes;
    Context *context = probes->machine->context;
    State own = translation->program->states.at[translation->source->state];
    uint32_t state = machine_add_state(probes->machine, arena_printf(probes->scratch, "%s_by_name", own.name),
                                       own.parameters, own.width);
    for (uint32_t i = 0; i < probes->alphabet.size; i++) {
        Symbol symbol = probes->alphabet.at[i];
        if (rank == NONE || symbol_rank(context, symbol) == rank)
            machine_add_rule(probes->machine,
                             (Rule){.state = state, .key = symbol, .body = lower_body(translation, symbol)});
    }
    return probe_forward(probes, state, STAY);
}

static void translate_rule(Translation *translation, const ProgramRule *source) {
    const Probes *probes = &translation->probes;
    const Term *pattern = source->pattern;
    translation->source = source;
    gather_tests(translation);
    if (pattern->kind == TERM_SYMBOL) {
        add_rule(translation, MATCH_SYMBOL, pattern->index, lower_body(translation, pattern->index));
        return;
    }
    uint32_t rank =
        pattern->kind == TERM_INPUT || pattern->kind == TERM_BLANK ? NONE : pattern->operands.size;
    uint32_t body = term_changes_rank(source->body, rank) ? body_by_symbol(translation, rank)
                                                          : lower_body(translation, NONE);
    if (pattern->kind != TERM_ATTRIBUTE) {
        add_rule(translation, rank == NONE ? MATCH_ANY : MATCH_OTHER, rank == NONE ? 0 : rank, body);
        return;
    }
    for (uint32_t i = 0; i < probes->alphabet.size; i++) {
        Symbol symbol = probes->alphabet.at[i];
        if (probe_is_attribute(probes->machine->context, symbol, rank) &&
            map_get(&translation->named, source->state, symbol) == NONE)
            add_rule(translation, MATCH_SYMBOL, symbol, body);
    }
}

Machine *program_translate(Arena *arena, const Program *program, Span alphabet) {
    Machine *machine = machine_new(arena);
    Arena *scratch = arena_new(arena);
    Translation translation = {.program = program,
                               .probes = {machine, scratch, alphabet, program->look_ahead, names_new(scratch),
                                          .keys.arena = scratch},
                               .named.arena = scratch};
    for (uint32_t i = 0; i < program->states.size; i++) {
        State state = program->states.at[i];
        machine_add_state(machine, state.name, state.parameters, state.width);
    }
    machine->start = program->start;
    for (uint32_t i = 0; i < program->rules.size; i++)
        if (program->rules.at[i].pattern->kind == TERM_SYMBOL)
            map_add(&translation.named, program->rules.at[i].state, program->rules.at[i].pattern->index);
    for (uint32_t i = 0; i < program->rules.size; i++)
        translate_rule(&translation, &program->rules.at[i]);
    arena_free(scratch);
    machine_outline(machine);
    machine_finish(machine);
    return machine;
}
