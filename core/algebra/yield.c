/* The machines that evaluate what symbolic_rules writes. */
#include "core/algebra/decompose.h"

#include "core/algebra/draft.h"
#include "core/algebra/normal.h"
#include "core/algebra/symbolic_rules.h"

enum { AXIOM, EVALUATE };

/* What one machine evaluates; it copies the other symbols. */
typedef enum { SUBSTITUTIONS = 1, CHOICES = 2 } Task;

typedef struct {
    Draft draft;
    const SymbolicRules *rules;
    uint32_t tasks, parameters, filler;
} Evaluator;

/* `arguments` may be too few: the rest are never used. */
static uint32_t evaluate_child(Evaluator *evaluator, uint32_t child, Span arguments) {
    Ids all = {0};
    ids_append(evaluator->draft.arena, &all, arguments);
    ids_fill(evaluator->draft.arena, &all, evaluator->parameters, evaluator->filler);
    return expr_call(evaluator->draft.machine, EVALUATE, child, all.at);
}

static uint32_t evaluate_symbol(Evaluator *evaluator, Symbol symbol) {
    Draft *draft = &evaluator->draft;
    Span parameters = draft_variables(draft, 0, evaluator->parameters);
    Ids children = {0};
    while (children.size < symbol_rank(draft->machine->context, symbol))
        PUSH(draft->arena, children, evaluate_child(evaluator, children.size, parameters));
    uint32_t role = map_get(&evaluator->rules->roles, symbol, 0);
    bool substitutes = evaluator->tasks & SUBSTITUTIONS, chooses = evaluator->tasks & CHOICES;
    if (substitutes && role == ROLE_PARAMETER)
        return expr_variable(draft->machine, map_get(&evaluator->rules->roles, symbol, 1));
    if (substitutes && role == ROLE_SUBSTITUTE)
        return evaluate_child(evaluator, 0, ids_from(children, 1));
    if (substitutes && role == ROLE_DROP && children.size == 2)
        return children.at[1];
    if (substitutes && role == ROLE_UNIT)
        return evaluator->filler;
    if (chooses && role == ROLE_AFTER && children.size == 2)
        return draft_after(draft, evaluator->parameters, children.at[0], children.at[1]);
    if (chooses && (role == ROLE_EITHER || role == ROLE_FAILURE))
        return draft_choice(draft, 1, ids_span(children));
    return expr_node(draft->machine, symbol, children.at);
}

/* Appends the machine that reads the outputs of the last piece. Returns its input alphabet. */
static Span add_evaluator(Arena *arena, const Profile *profile, const SymbolicRules *rules, uint32_t tasks,
                          Span alphabet, Machines *pieces) {
    Evaluator evaluator = {draft_new(arena), rules, tasks,
                           .parameters = tasks & SUBSTITUTIONS ? rules->parameters : 0};
    Draft *draft = &evaluator.draft;
    alphabet = machine_output_alphabet(arena, LAST(*pieces), alphabet);
    evaluator.filler = draft_filler(draft, profile->machine);
    machine_add_state(draft->machine, "main", 0, 1);
    machine_add_state(draft->machine, tasks & SUBSTITUTIONS ? "yield" : "pick", evaluator.parameters, 1);
    if (evaluator.parameters)
        draft_rule(draft, AXIOM, (Rule){.match = MATCH_ANY}, evaluate_child(&evaluator, STAY, EMPTY_SPAN));
    else
        draft->machine->start = EVALUATE;
    for (uint32_t i = 0; i < alphabet.size; i++)
        draft_symbol_rule(draft, EVALUATE, alphabet.at[i], evaluate_symbol(&evaluator, alphabet.at[i]));
    PUSH(arena, *pieces, draft_tidy(arena, draft, alphabet));
    return alphabet;
}

static const char *decompose(Arena *arena, const Machine *machine, Span alphabet, bool fused,
                             Machines *pieces) {
    Profile profile = profile_of(arena, machine, alphabet, KEEP_AXIOM);
    if (profile_is_function(&profile) && profile.binding)
        profile = normal_by_name(arena, &profile);
    if (profile.tuples)
        return "it has tuples; make it single-return first";
    if (profile.lazy && !profile_is_function(&profile) && (profile.binding || profile.guarded))
        return arena_printf(arena, "%s, and %s", profile.lazy,
                            profile.binding ? profile.binding : profile.guarded);
    SymbolicRules rules = symbolic_rules(arena, &profile);
    PUSH(arena, *pieces, rules.machine);
    alphabet = add_evaluator(arena, &profile, &rules, fused ? SUBSTITUTIONS | CHOICES : SUBSTITUTIONS,
                             alphabet, pieces);
    if (rules.defers_choice && !fused)
        add_evaluator(arena, &profile, &rules, CHOICES, alphabet, pieces);
    return NULL;
}

const char *decompose_yield(Arena *arena, const Machine *machine, Span alphabet, Machines *pieces) {
    return decompose(arena, machine, alphabet, false, pieces);
}

const char *decompose_linear(Arena *arena, const Machine *machine, Span alphabet, Machines *pieces) {
    return decompose(arena, machine, alphabet, true, pieces);
}
