#include "core/algebra/normal.h"

#include "core/algebra/substitute.h"
#include "core/algebra/uses.h"
#include "core/models/rewrite.h"

/* A state's key is that of the original and a component of its tuple, which is also the tag of its frames. */

typedef struct {
    Draft draft;
    Substitution substitution;
} Change;

static uint32_t same_state(Change *change, uint32_t state) {
    return draft_state(&change->draft, SPAN(state, 0), change->substitution.source->states.at[state], NULL);
}

static uint32_t same_call(void *owner, const Expr *expr, Frame frame) {
    Change *change = owner;
    if (expr->kind != EXPR_CALL)
        return NONE;
    Span arguments = substitute_each(&change->substitution, expr->operands, frame);
    return expr_call(change->draft.machine, same_state(change, expr->index), expr->child, arguments.at);
}

static void change_rules(Change *change, Arena *arena, const Machine *machine, Special special) {
    Draft *draft = &change->draft;
    *draft = draft_new(arena);
    change->substitution = substitution_new(draft, machine, special, change);
    const Rule *rule = NULL;
    for (uint32_t state = same_state(change, machine->start); draft_has_state(draft, state); state++) {
        Span key = draft_key(draft, state);
        Frame frame = frame_of_parameters(draft, machine->states.at[key.at[0]].parameters, key.at[1]);
        FOR_STATE_RULES (rule, machine, key.at[0])
            draft_rule(draft, state, *rule, substitute(&change->substitution, rule->body, frame));
    }
}

static Profile finish_change(Change *change, const Profile *before) {
    return profile_of(change->draft.arena, draft_finish(&change->draft), before->alphabet, KEEP_AXIOM);
}

static uint32_t component_by_name(void *owner, const Expr *expr, Frame frame) {
    Change *change = owner;
    Substitution *substitution = &change->substitution;
    Draft *draft = &change->draft;

    if (expr->kind == EXPR_CHOICE)
        return expr_fail(draft->machine, 1);
    if (expr->kind == EXPR_TUPLE)
        return substitute(substitution, expr->operands.at[frame.tag], frame_tagged(frame, 0));
    if (expr->kind == EXPR_LET) {
        Ids values = {0};
        for (uint32_t i = 0; i < machine_expr(substitution->source, expr->operands.at[0])->width; i++)
            PUSH(draft->arena, values,
                 substitute(substitution, expr->operands.at[0], frame_tagged(frame, i)));
        return substitute(substitution, expr->operands.at[1],
                          frame_inside(draft, frame, expr, ids_span(values)));
    }
    if (expr->kind != EXPR_CALL)
        return NONE;
    State callee = substitution->source->states.at[expr->index];
    uint32_t state =
        draft_state(draft, SPAN(expr->index, frame.tag), (State){callee.name, callee.parameters, 1},
                    callee.width > 1 ? arena_printf(draft->arena, "%u", frame.tag + 1) : NULL);
    Span arguments = substitute_each(substitution, expr->operands, frame_tagged(frame, 0));
    return expr_call(draft->machine, state, expr->child, arguments.at);
}

Profile normal_by_name(Arena *arena, const Profile *profile) {
    Change change;
    change_rules(&change, arena, profile->machine, component_by_name);
    return finish_change(&change, profile);
}

static uint32_t call_by_value(void *owner, const Expr *expr, Frame frame) {
    Change *change = owner;
    Machine *machine = change->draft.machine;
    if (expr->kind != EXPR_CALL)
        return NONE;
    Ids arguments = {0}, bound = {0};
    for (uint32_t i = 0; i < expr->operands.size; i++) {
        uint32_t argument = substitute(&change->substitution, expr->operands.at[i], frame);
        if (machine_expr(machine, argument)->kind != EXPR_VARIABLE) {
            PUSH(change->draft.arena, bound, argument);
            argument = expr_variable(machine, frame.scope++);
        }
        PUSH(change->draft.arena, arguments, argument);
    }
    uint32_t call = expr_call(machine, same_state(change, expr->index), expr->child, arguments.at);
    while (bound.size)
        call = expr_let(machine, --frame.scope, POP(bound), call);
    return call;
}

Profile normal_by_value(Arena *arena, const Profile *profile) {
    Change change;
    change_rules(&change, arena, profile->machine, call_by_value);
    return finish_change(&change, profile);
}

typedef struct {
    Draft *draft;
    Uses uses;
    uint32_t state; /* that visits */
} Visits;

/* The expression with a visit on each of its ways that has no call on the child. */
static uint32_t with_visit(Visits *visits, uint32_t expression, uint32_t child, uint32_t scope) {
    Machine *machine = visits->draft->machine;
    Count count = uses_of_child(&visits->uses, expression, child);
    if (count.least)
        return expression;
    if (!count.most)
        return expr_let(machine, scope, expr_call(machine, visits->state, child, NULL), expression);
    Expr expr = *machine_expr(machine, expression);
    Ids operands = {0};
    for (uint32_t i = 0; i < expr.operands.size; i++) {
        uint32_t operand = expr.operands.at[i], inner = scope;
        if (expr.kind == EXPR_LET && i == 1)
            inner = expr.index + machine_expr(machine, expr.operands.at[0])->width;
        bool leads_there = expr.kind == EXPR_CHOICE || uses_of_child(&visits->uses, operand, child).most;
        PUSH(visits->draft->arena, operands,
             leads_there ? with_visit(visits, operand, child, inner) : operand);
    }
    return draft_like(visits->draft, &expr, ids_span(operands));
}

Profile normal_non_deleting(Arena *arena, const Profile *profile) {
    Change change;
    change_rules(&change, arena, profile->machine, same_call);
    Draft *draft = &change.draft;
    Machine *machine = draft->machine;

    Visits visits = {draft, uses_new(arena, machine),
                     draft_state(draft, EMPTY_SPAN, (State){"any", 0, 0}, NULL)};
    for (uint32_t i = 0; i < profile->alphabet.size; i++)
        draft_symbol_rule(draft, visits.state, profile->alphabet.at[i], expr_tuple(machine, EMPTY_SPAN));
    for (Rule *rule = machine->rules.at; rule < machine->rules.at + machine->rules.size; rule++)
        for (uint32_t i = rule_subtree_count(machine, rule); i-- > 0;)
            rule->body = with_visit(&visits, rule->body, rule_subtree(rule, i),
                                    machine->states.at[rule->state].parameters);
    return finish_change(&change, profile);
}

typedef struct {
    Machine *machine;
    uint32_t first_state;
} Inclusion;

static uint32_t included_step(void *owner, const Expr *expr, Span operands) {
    const Inclusion *inclusion = owner;
    if (expr->kind == EXPR_CALL)
        return expr_call(inclusion->machine, inclusion->first_state + expr->index, expr->child, operands.at);
    return expr_like(inclusion->machine, expr, operands);
}

/* Adds all of a machine to the draft, and returns the call of its start state. */
static uint32_t include(Draft *draft, const Machine *source) {
    Inclusion inclusion = {draft->machine, draft->machine->states.size};
    Rewriter rewriter = rewriter_new(draft->arena, source);
    draft_same_states(draft, source);
    for (uint32_t i = 0; i < source->rules.size; i++) {
        Rule rule = source->rules.at[i];
        rule.state += inclusion.first_state;
        rule.body = rewrite(&rewriter, rule.body, included_step, &inclusion);
        machine_add_rule(draft->machine, rule);
    }
    return expr_call(draft->machine, inclusion.first_state + source->start, STAY, NULL);
}

Profile normal_restricted(Arena *arena, const Machine *machine, const Machine *check, Span alphabet) {
    Draft draft = draft_new(arena);
    uint32_t axiom = machine_add_state(draft.machine, "main", 0, 1), body = include(&draft, machine);
    draft_rule(&draft, axiom, (Rule){.match = MATCH_ANY},
               draft_after(&draft, 0, include(&draft, check), body));
    return profile_of(arena, draft_finish(&draft), alphabet, KEEP_AXIOM);
}
