/* A state of the macro machine is a state of the walker at a site. It has one parameter for each state in
 * which the walk can come back up, ahead of its own, and a move up is that parameter. The caller fills it
 * with a stay call, which is by name, so the walk may cross one edge any number of times.
 *
 * A parameter cannot take arguments or give a tuple. Where a move up needs that, the macro machine writes the
 * right sides out as a tree, with every call unfolded, and a second machine evaluates it. That tree is unique
 * unless the walk may loop; there the first machine may also give up and write failure. */
#include "core/models/excursions.h"
#include "core/models/simplify.h"
#include "core/models/symbolic.h"

typedef struct {
    Arena *arena;
    const Walker *walker;
    Rewriter rewriter;
    Excursions excursions;
    Machine *draft;
    uint32_t *state_of; /* by visit without a branch */
    Notation *notation; /* NULL where one machine is enough */
    const Visit *here;  /* whose rule is being made */
    Span exits;         /* of its state in the draft */
} Translation;

static const Visit *whole_visit(const Translation *translation, uint32_t state, uint32_t site) {
    return &translation->excursions.visits.at[excursions_visit(&translation->excursions, state, site, NONE)];
}

static uint32_t draft_state(const Translation *translation, const Visit *visit) {
    return translation->state_of[visit - translation->excursions.visits.at];
}

static uint32_t move_up(const Translation *translation, uint32_t state) {
    /* Only another symbol at this site could lead to an exit that is missing here. */
    if (!set_contains(translation->exits, state))
        return expr_fail(translation->draft, 1);
    return expr_variable(translation->draft, span_lower_bound(translation->exits, state));
}

/* A call that stays or moves down. */
static uint32_t local_call(const Translation *translation, uint32_t state, uint32_t child,
                           Span own_arguments) {
    const Visit *here = translation->here;
    uint32_t site = child == STAY ? here->site : visit_branch(translation->walker, here).children[child];
    const Visit *callee = whole_visit(translation, state, site);
    Ids arguments = {0};
    for (uint32_t i = 0; i < callee->exits.size; i++)
        PUSH(translation->arena, arguments,
             child == STAY ? move_up(translation, callee->exits.at[i])
                           : local_call(translation, callee->exits.at[i], STAY, EMPTY_SPAN));
    ids_append(translation->arena, &arguments, own_arguments);
    return expr_call(translation->draft, draft_state(translation, callee), child, arguments.at);
}

static uint32_t walk_on(const Translation *translation, const Expr *call, Span own_arguments) {
    if (call->child == MOVE_UP)
        return move_up(translation, call->index);
    return local_call(translation, call->index, call->child, own_arguments);
}

static uint32_t direct_step(void *owner, const Expr *expr, Span operands) {
    const Translation *translation = owner;
    if (expr->kind == EXPR_CALL)
        return visit_can_move(translation->walker, translation->here, expr->child)
                   ? walk_on(translation, expr, operands)
                   : expr_fail(translation->draft, expr->width);
    Expr shifted = *expr;
    if (expr->kind == EXPR_VARIABLE || expr->kind == EXPR_LET)
        shifted.index += translation->exits.size;
    return expr_like(translation->draft, &shifted, operands);
}

static uint32_t write_choice(const Translation *translation, Span alternatives) {
    if (alternatives.size == 1)
        return alternatives.at[0];
    return notation_write(translation->notation, translation->draft, (Operator){.kind = EXPR_CHOICE},
                          alternatives);
}

static bool passes_parameters_on(const Translation *translation, const Expr *call) {
    const Machine *terms = translation->walker->terms;
    for (uint32_t i = 0; i < call->operands.size; i++) {
        const Expr *argument = machine_expr(terms, call->operands.at[i]);
        if (argument->kind != EXPR_VARIABLE || argument->index != i)
            return false;
    }
    return call->operands.size == terms->states.at[translation->here->state].parameters;
}

static uint32_t symbolic_step(void *owner, const Expr *expr, Span operands) {
    const Translation *translation = owner;
    if (expr->kind == EXPR_NODE || expr->kind == EXPR_COPY)
        return expr_like(translation->draft, expr, operands);
    Operator meaning = {.kind = expr->kind};
    if (expr->kind == EXPR_VARIABLE || expr->kind == EXPR_LET)
        meaning.variable = expr->index;
    if (expr->kind == EXPR_LET)
        meaning.bound_width = machine_expr(translation->walker->terms, expr->operands.at[0])->width;
    Ids children = {0};
    if (expr->kind == EXPR_CALL) {
        if (!visit_can_move(translation->walker, translation->here, expr->child))
            return write_choice(translation, EMPTY_SPAN);
        PUSH(translation->arena, children, walk_on(translation, expr, EMPTY_SPAN));
        if (passes_parameters_on(translation, expr))
            return children.at[0];
    }
    ids_append(translation->arena, &children, operands);
    return notation_write(translation->notation, translation->draft, meaning, ids_span(children));
}

static void add_rules(Translation *translation, const Visit *visit) {
    const Walker *walker = translation->walker;
    const Visit *whole = whole_visit(translation, visit->state, visit->site);
    translation->here = visit;
    translation->exits = ids_span(whole->exits);
    Ids bodies = {0};
    for (uint32_t rule = NONE; (rule = visit_next_rule(walker, visit, rule)) != NONE;)
        PUSH(translation->arena, bodies,
             rewrite(&translation->rewriter, walker->rules.at[rule].body,
                     translation->notation ? symbolic_step : direct_step, translation));
    if (translation->notation) {
        ids_make_set(&bodies);
        uint32_t all = write_choice(translation, ids_span(bodies));
        bodies.size = 0;
        PUSH(translation->arena, bodies, all);
        if (visit->loops)
            PUSH(translation->arena, bodies, write_choice(translation, EMPTY_SPAN));
    }
    for (uint32_t i = 0; i < bodies.size; i++)
        machine_add_rule(translation->draft, (Rule){.state = draft_state(translation, whole),
                                                    .key = visit_branch(walker, visit).symbol,
                                                    .body = bodies.at[i]});
}

static void add_states(Translation *translation) {
    for (uint32_t i = 0; i < translation->excursions.visits.size; i++) {
        const Visit *visit = &translation->excursions.visits.at[i];
        State own = translation->walker->terms->states.at[visit->state];
        if (translation->notation)
            own = (State){own.name, 0, 1};
        if (visit->branch == NONE)
            translation->state_of[i] = machine_add_state(translation->draft, own.name,
                                                         visit->exits.size + own.parameters, own.width);
    }
}

static bool exits_are_plain(const Excursions *excursions) {
    for (uint32_t i = 0; i < excursions->visits.size; i++) {
        Ids exits = excursions->visits.at[i].exits;
        for (uint32_t j = 0; j < exits.size; j++) {
            State state = excursions->walker->terms->states.at[exits.at[j]];
            if (state.parameters || state.width != 1)
                return false;
        }
    }
    return true;
}

void walker_to_macro(Arena *arena, const Walker *walker, Machines *machines) {
    Arena *scratch = arena_new(arena);
    Context *context = arena_context(arena);
    const char *activity = context->activity;
    context->activity = "turning a walk into parameters";
    Span alphabet = walker_alphabet(scratch, walker);
    Translation translation = {.arena = scratch,
                               .walker = walker,
                               .rewriter = rewriter_new(scratch, walker->terms),
                               .draft = machine_new(scratch)};
    translation.excursions = excursions_find(walker, &translation.rewriter);
    translation.state_of = arena_nones(scratch, translation.excursions.visits.size);
    Notation notation = {
        .arena = scratch, .inventor.taken.arena = scratch, .keys.arena = scratch, .numbers.arena = scratch};
    if (!exits_are_plain(&translation.excursions)) {
        inventor_avoid(&notation.inventor, alphabet);
        inventor_avoid_written(&notation.inventor, walker->terms);
        translation.notation = &notation;
    }
    add_states(&translation);
    for (uint32_t i = 0; i < translation.excursions.visits.size; i++)
        if (translation.excursions.visits.at[i].branch != NONE)
            add_rules(&translation, &translation.excursions.visits.at[i]);
    PUSH(arena, *machines, machine_complete(arena, translation.draft, alphabet));
    if (translation.notation)
        PUSH(arena, *machines,
             notation_evaluator(arena, &notation,
                                machine_output_alphabet(scratch, LAST(*machines), alphabet)));
    arena_free(scratch);
    context->activity = activity;
}
