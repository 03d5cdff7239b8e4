#include "core/algebra/profile.h"

#include "core/algebra/uses.h"

/* What an expression or any of its parts does. */
enum {
    CHOOSES = 1,
    LETS = 2,
    STAYS = 4,
    PASSES_LAZILY = 8,
    BINDS = 16,
    NESTS = 32,
    MAY_FAIL = 64,
    NOT_TERM = 128,
    TUPLES = 256
};

typedef struct {
    Arena *arena;
    Profile *profile;
    Uses uses;
    uint32_t *flags; /* by expression */
} Survey;

static uint32_t flags_of(Survey *survey, const Expr *expr) {
    uint32_t flags = expr->width > 1 ? BINDS | TUPLES : 0;
    for (uint32_t i = 0; i < expr->operands.size; i++) {
        flags |= survey->flags[expr->operands.at[i]];
        if (expr->kind == EXPR_CALL && uses_of_child(&survey->uses, expr->operands.at[i], expr->child).most)
            flags |= NESTS;
    }
    switch (expr->kind) {
    case EXPR_CALL:
        return flags | NOT_TERM | (flags & NOT_TERM ? PASSES_LAZILY : 0) | (expr->child == STAY ? STAYS : 0);
    case EXPR_LET:
        return flags | NOT_TERM | LETS | (let_looks_ahead(&survey->uses, expr) ? 0 : BINDS);
    case EXPR_CHOICE:
        return flags | NOT_TERM | (expr->operands.size ? CHOOSES : MAY_FAIL);
    default:
        return flags;
    }
}

/* Keeps the first reason: "STATE `does` SYMBOL". */
static void note(Survey *survey, const char **reason, const Rule *rule, const char *does) {
    const Machine *machine = survey->profile->machine;
    if (!*reason)
        *reason =
            arena_printf(survey->arena, "%s %s %s", machine->states.at[rule->state].name, does,
                         rule->match == MATCH_ANY ? "its input" : symbol_name(machine->context, rule->key));
}

static void survey_rule(Survey *survey, const Rule *rule) {
    Profile *profile = survey->profile;
    uint32_t flags = survey->flags[rule->body];
    bool stays = flags & STAYS && rule->match != MATCH_ANY;
    const struct {
        bool found;
        const char **reason, *does;
    } findings[] = {
        {flags & CHOOSES, &profile->nondeterministic, "has a choice on"},
        {flags & NESTS, &profile->nested, "nests calls on one subtree of"},
        {flags & PASSES_LAZILY, &profile->lazy, "passes a call or a choice by name on"},
        {flags & BINDS, &profile->binding, "has a let or a tuple on"},
        {stays, &profile->staying, "may call itself without leaving"},
        {flags & MAY_FAIL, &profile->partial, "may fail on"},
        {stays, &profile->partial, "may never leave"},
        {rule->guard.kind != GUARD_NONE, &profile->guarded, "compares the children of"},
    };
    for (uint32_t i = 0; i < COUNT_OF(findings); i++)
        if (findings[i].found)
            note(survey, findings[i].reason, rule, findings[i].does);
    profile->tuples |= (flags & TUPLES) != 0;
    profile->lets |= (flags & LETS) != 0;
    for (uint32_t i = 0; i < rule_subtree_count(profile->machine, rule); i++) {
        Count count = uses_of_child(&survey->uses, rule->body, rule_subtree(rule, i));
        if (count.most > 1)
            note(survey, &profile->copying, rule, "calls twice on one subtree of");
        if (!count.least)
            note(survey, &profile->deleting, rule, "drops a subtree of");
    }
    for (uint32_t i = 0; i < profile->machine->states.at[rule->state].parameters; i++)
        if (uses_of_variable(&survey->uses, rule->body, i).most > 1)
            note(survey, &profile->copies_parameter, rule, "uses a parameter twice on");
}

static bool opposite(Guard a, Guard b) {
    return a.kind && b.kind && a.kind != b.kind && a.left == b.left && a.right == b.right;
}

/* The rules from `first` to `end` are all those with the state and pattern of `place`. */
static void survey_group(Survey *survey, Rule place, const Rule *first, const Rule *end) {
    if (end - first > 1 && !(end - first == 2 && opposite(first[0].guard, first[1].guard)))
        note(survey, &survey->profile->nondeterministic, &place, "has several rules for");
    bool covered = false;
    for (const Rule *rule = first; rule < end; rule++) {
        survey_rule(survey, rule);
        covered |= rule->guard.kind == GUARD_NONE;
        for (const Rule *other = first; !covered && other < rule; other++)
            covered = opposite(rule->guard, other->guard);
    }
    if (!covered)
        note(survey, &survey->profile->partial, &place, first == end ? "has no rule for" : "may fail on");
}

static void survey_state(Survey *survey, uint32_t state) {
    Profile *profile = survey->profile;
    const Machine *machine = profile->machine;
    profile->parameters = max_u32(profile->parameters, machine->states.at[state].parameters);
    profile->width = max_u32(profile->width, machine->states.at[state].width);
    if (profile->axiom && state == machine->start) {
        Rules rules = spelt_rules(machine, state, NONE);
        survey_group(survey, (Rule){.state = state, .match = MATCH_ANY}, rules.next, rules.end);
        return;
    }
    profile->states++;
    for (uint32_t i = 0; i < profile->alphabet.size; i++) {
        Rules rules = machine_rules(machine, state, profile->alphabet.at[i]);
        survey_group(survey, (Rule){.state = state, .key = profile->alphabet.at[i]}, rules.next, rules.end);
    }
}

Profile profile_of(Arena *arena, const Machine *machine, Span alphabet, AxiomChoice choice) {
    const Machine *spelt = machine_spell(arena, machine, alphabet, choice);
    Profile profile = {spelt, alphabet, .axiom = choice == KEEP_AXIOM && machine_has_axiom(machine)};
    Survey survey = {arena, &profile, uses_new(arena, spelt),
                     ALLOC(arena, uint32_t, spelt->expressions.size)};
    for (uint32_t i = 0; i < spelt->expressions.size; i++)
        survey.flags[i] = flags_of(&survey, machine_expr(spelt, i));
    for (uint32_t state = 0; state < spelt->states.size; state++)
        survey_state(&survey, state);
    return profile;
}
