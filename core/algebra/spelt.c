#include "core/algebra/spelt.h"

#include "core/algebra/substitute.h"
#include "core/map.h"
#include "core/models/simplify.h"

static bool reads_no_symbol(const Machine *machine, uint32_t state) {
    const Rule *rule = NULL;
    FOR_STATE_RULES (rule, machine, state)
        if (rule->match != MATCH_ANY)
            return false;
    return true;
}

bool machine_has_axiom(const Machine *machine) {
    for (uint32_t i = 0; i < machine->expressions.size; i++)
        if (machine_expr(machine, i)->kind == EXPR_CALL && machine_expr(machine, i)->index == machine->start)
            return false;
    return reads_no_symbol(machine, machine->start);
}

/* A frame's tag is the symbol matched, or NONE in the axiom. */
typedef struct {
    Draft draft;
    Substitution substitution;
    bool unfolds;    /* false from the first stay call that loops or is too deep */
    bool *active;    /* by state: it is being unfolded */
    uint32_t visits; /* unfoldings so far */
    Map visited;     /* by unfolding and state */
} Unfolding;

static bool can_unfold(const Machine *machine, uint32_t state, Symbol symbol) {
    if (symbol == NONE)
        return reads_no_symbol(machine, state);
    const Rule *rule = NULL;
    FOR_RULES (rule, machine, state, symbol)
        if (rule->guard.kind != GUARD_NONE)
            return false;
    return true;
}

/* Whether an expression only hands the node and all `parameters` on to another state. */
static bool hands_on(const Machine *machine, const Expr *expr, uint32_t parameters) {
    bool is_plain = expr->kind == EXPR_CALL && expr->child == STAY && expr->operands.size == parameters;
    for (uint32_t i = 0; is_plain && i < parameters; i++) {
        const Expr *argument = machine_expr(machine, expr->operands.at[i]);
        is_plain = argument->kind == EXPR_VARIABLE && argument->index == i;
    }
    return is_plain;
}

static void add_bodies(Unfolding *unfolding, Ids *bodies, uint32_t visit, uint32_t state, Symbol symbol) {
    if (!map_add(&unfolding->visited, visit, state))
        return;
    Rules rules = spelt_rules(unfolding->substitution.source, state, symbol);
    for (const Rule *rule = rules_next(&rules); rule; rule = rules_next(&rules))
        PUSH(unfolding->draft.arena, *bodies, rule->body);
}

/* States that hand on to one another may form a cycle, which adds nothing (Maletti, Lemma 15). */
static uint32_t unfold(Unfolding *unfolding, uint32_t state, Frame frame) {
    const Machine *machine = unfolding->substitution.source;
    Arena *arena = unfolding->draft.arena;
    uint32_t visit = unfolding->visits++;
    Ids pending = {0}, bodies = {0};
    unfolding->active[state] = true;
    add_bodies(unfolding, &pending, visit, state, frame.tag);
    for (uint32_t i = 0; i < pending.size; i++) {
        const Expr *expr = machine_expr(machine, pending.at[i]);
        context_spend(machine->context, 1);
        if (expr->kind == EXPR_CHOICE)
            ids_append(arena, &pending, expr->operands);
        else if (hands_on(machine, expr, frame.values.size) && can_unfold(machine, expr->index, frame.tag))
            add_bodies(unfolding, &pending, visit, expr->index, frame.tag);
        else
            PUSH(arena, bodies, substitute(&unfolding->substitution, pending.at[i], frame));
    }
    unfolding->active[state] = false;
    return draft_choice(&unfolding->draft, machine->states.at[state].width, ids_span(bodies));
}

static uint32_t spell_call(void *owner, const Expr *expr, Frame frame) {
    Unfolding *unfolding = owner;
    const Machine *machine = unfolding->substitution.source;
    if (expr->kind != EXPR_CALL)
        return NONE;
    frame.values = substitute_each(&unfolding->substitution, expr->operands, frame);
    if (expr->child == STAY && can_unfold(machine, expr->index, frame.tag)) {
        unfolding->unfolds &=
            !unfolding->active[expr->index] && unfolding->draft.depth < MAX_EXPRESSION_DEPTH;
        if (unfolding->unfolds)
            return unfold(unfolding, expr->index, frame);
    }
    uint32_t state = draft_state(&unfolding->draft, SPAN(expr->index), machine->states.at[expr->index], NULL);
    return expr_call(unfolding->draft.machine, state, expr->child, frame.values.at);
}

static void spell_state(Unfolding *unfolding, uint32_t state, Span alphabet) {
    const Machine *machine = unfolding->substitution.source;
    uint32_t original = draft_key(&unfolding->draft, state).at[0];
    Frame frame = frame_of_parameters(&unfolding->draft, machine->states.at[original].parameters, NONE);
    const Rule *rule = NULL;
    for (uint32_t i = 0; i < alphabet.size; i++) {
        frame.tag = frame.copied = alphabet.at[i];
        FOR_RULES (rule, machine, original, frame.tag)
            draft_rule(&unfolding->draft, state, (Rule){.key = frame.tag, .guard = rule->guard},
                       substitute(&unfolding->substitution, rule->body, frame));
    }
    context_spend(machine->context, alphabet.size);
}

/* NULL where it was to unfold the stay calls and could not. */
static Machine *try_to_spell(Arena *arena, const Machine *machine, Span alphabet, bool axiom, bool unfolds) {
    Unfolding unfolding = {draft_new(arena), .unfolds = unfolds, .visited.arena = arena,
                           .active = ALLOC(arena, bool, machine->states.size)};
    Draft *draft = &unfolding.draft;
    unfolding.substitution = substitution_new(draft, machine, spell_call, &unfolding);
    draft->machine->approximate = machine->approximate;
    draft_state(draft, SPAN(machine->start), machine->states.at[machine->start], NULL);
    if (axiom)
        draft_rule(draft, 0, (Rule){.match = MATCH_ANY},
                   unfold(&unfolding, machine->start, frame_of_parameters(draft, 0, NONE)));
    for (uint32_t state = axiom; draft_has_state(draft, state); state++)
        spell_state(&unfolding, state, alphabet);
    return unfolds && (!unfolding.unfolds || draft_is_too_deep(draft)) ? NULL : draft_finish(draft);
}

Machine *machine_spell(Arena *arena, const Machine *machine, Span alphabet, AxiomChoice choice) {
    bool axiom = choice == KEEP_AXIOM && machine_has_axiom(machine);
    Machine *spelt = try_to_spell(arena, machine, alphabet, axiom, true);
    return spelt ? spelt : try_to_spell(arena, machine, alphabet, axiom, false);
}

Machine *machine_tidy(Arena *arena, const Machine *machine, Span alphabet) {
    Arena *scratch = arena_new(arena);
    Machine *tidy = machine_simplify(arena, machine_spell(scratch, machine, alphabet, KEEP_AXIOM));
    arena_free(scratch);
    return tidy;
}
