#include "core/algebra/bottom_up_survey.h"

#include "core/algebra/uses.h"
#include "core/models/rewrite.h"
#include "core/trim.h"

static void note(Arena *arena, const char **reason, const BottomUpRule *rule, const char *does) {
    if (!*reason)
        *reason =
            arena_printf(arena, "a rule for %s %s", symbol_name(arena_context(arena), rule->symbol), does);
}

BottomUpProfile bottom_up_profile(Arena *arena, const BottomUp *machine) {
    BottomUpProfile profile = {0};
    Uses uses = uses_new(arena, machine->terms);
    Interner left_sides = {.arena = arena};
    for (uint32_t i = 0; i < machine->rules.size; i++) {
        const BottomUpRule *rule = &machine->rules.at[i];
        Span children = bottom_up_children(machine, rule), outputs = bottom_up_outputs(machine, rule);
        if (intern_pair(&left_sides, SPAN(rule->symbol), children) != i)
            note(arena, &profile.nondeterministic, rule, "has the left side of another");
        uint32_t held = 0;
        for (uint32_t child = 0; child < children.size; child++)
            held += machine->terms->states.at[children.at[child]].width;
        for (uint32_t variable = 0; variable < held; variable++) {
            uint32_t count = 0;
            for (uint32_t j = 0; j < outputs.size; j++)
                count += uses_of_variable(&uses, outputs.at[j], variable).most;
            if (count != 1)
                note(arena, count ? &profile.copying : &profile.deleting, rule,
                     count ? "copies a tree" : "drops a tree");
        }
    }
    return profile;
}

/* By rule: whether all its children can be reached, and its target leads to a final state. */
static bool *useful_rules(Arena *arena, const BottomUp *machine) {
    Automaton *runs = automaton_new(arena);
    Ids targets = {0}, pending = {0};
    while (runs->state_count < machine->terms->states.size)
        automaton_add_state(runs, NULL);
    for (uint32_t i = 0; i < machine->rules.size; i++) {
        const BottomUpRule *rule = &machine->rules.at[i];
        automaton_add_transition(runs, rule->symbol, rule->children, rule->target);
        PUSH(arena, targets, rule->target);
    }
    automaton_finish(runs);
    const Tree *example = automaton_smallest_trees(arena, runs);
    Groups rules_into = group_by(arena, runs->state_count, ids_span(targets), NULL);
    bool *useful = ALLOC(arena, bool, machine->rules.size), *seen = ALLOC(arena, bool, runs->state_count);
    for (ids_append(arena, &pending, ids_span(machine->finals)); pending.size;) {
        uint32_t state = POP(pending);
        Span rules = seen[state] ? EMPTY_SPAN : group_of(rules_into, state);
        seen[state] = true;
        for (uint32_t i = 0; i < rules.size; i++) {
            Span children = bottom_up_children(machine, &machine->rules.at[rules.at[i]]);
            useful[rules.at[i]] = true;
            for (uint32_t j = 0; j < children.size; j++)
                useful[rules.at[i]] &= example[children.at[j]] != NONE;
            if (useful[rules.at[i]])
                ids_append(arena, &pending, children);
        }
    }
    return useful;
}

static uint32_t kept_state(BottomUp *trimmed, const BottomUp *machine, uint32_t *renamed, uint32_t state) {
    State shape = machine->terms->states.at[state];
    if (renamed[state] == NONE)
        renamed[state] = machine_add_state(trimmed->terms, shape.name, 0, shape.width);
    return renamed[state];
}

static uint32_t copy_step(void *terms, const Expr *expr, Span operands) {
    return expr_like(terms, expr, operands);
}

BottomUp *bottom_up_trim(Arena *arena, const BottomUp *machine) {
    Arena *scratch = arena_new(arena);
    BottomUp *trimmed = bottom_up_new(arena);
    const bool *useful = useful_rules(scratch, machine);
    uint32_t *renamed = arena_nones(scratch, machine->terms->states.size);
    Rewriter rewriter = rewriter_new(scratch, machine->terms);
    Interner rules = {.arena = scratch};
    Ids row = {0};
    for (uint32_t i = 0; i < machine->rules.size; i++) {
        if (!useful[i])
            continue;
        const BottomUpRule *rule = &machine->rules.at[i];
        Span children = bottom_up_children(machine, rule), outputs = bottom_up_outputs(machine, rule);
        row.size = 0;
        for (uint32_t j = 0; j < children.size; j++)
            PUSH(scratch, row, kept_state(trimmed, machine, renamed, children.at[j]));
        for (uint32_t j = 0; j < outputs.size; j++)
            PUSH(scratch, row, rewrite(&rewriter, outputs.at[j], copy_step, trimmed->terms));
        uint32_t target = kept_state(trimmed, machine, renamed, rule->target);
        if (intern_pair(&rules, SPAN(rule->symbol, target), ids_span(row)) == trimmed->rules.size)
            bottom_up_add_rule(trimmed, (BottomUpRule){rule->symbol, row.at, target, row.at + children.size});
    }
    for (uint32_t i = 0; i < machine->finals.size; i++)
        if (renamed[machine->finals.at[i]] != NONE)
            PUSH(arena, trimmed->finals, renamed[machine->finals.at[i]]);
    arena_free(scratch);
    return trimmed;
}
