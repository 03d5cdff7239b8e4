/* Inaba, Lemma 5.1, extended to decide look-ahead as well.
 *
 * A state of the rest is a state of the machine that knows which of its arguments have a value. The summary
 * of a subtree tells, for each such state, whether it can do more than return a parameter, and which
 * parameters it can return. The pruner guesses the summaries, and labels each node with the rules that they
 * leave. */
#include "core/algebra/pruning.h"

#include "core/models/rewrite.h"

/* An answer is a row: whether the state does more, and then those parameters. A summary is a row of answers,
 * and a frame's tag numbers a row of summaries, one for each child. */
typedef struct {
    Pruner pruner;
    Substitution substitution;
    Interner answers, summaries, children;
    uint32_t known; /* the summaries speak of so many states */
} Erasing;

static uint32_t informed_state(Erasing *erasing, uint32_t state, Span arguments) {
    Draft *rest = &erasing->pruner.rest;
    Ids key = {0};
    PUSH(rest->arena, key, state);
    for (uint32_t i = 0; i < arguments.size; i++)
        PUSH(rest->arena, key, !expr_is_fail(rest->machine, arguments.at[i]));
    return draft_state(rest, ids_span(key), erasing->substitution.source->states.at[state], NULL);
}

/* By induction, what is made here is failure exactly where the original has no value. */
static uint32_t resolve(void *owner, const Expr *expr, Frame frame) {
    Erasing *erasing = owner;
    Draft *rest = &erasing->pruner.rest;
    if (expr->kind == EXPR_LET) {
        uint32_t bound = substitute(&erasing->substitution, expr->operands.at[0], frame);
        return expr_is_fail(rest->machine, bound) ? expr_fail(rest->machine, expr->width)
                                                  : substitute(&erasing->substitution, expr->operands.at[1],
                                                               frame_inside(rest, frame, expr, SPAN(bound)));
    }
    if (expr->kind != EXPR_CALL)
        return NONE;
    Span arguments = substitute_each(&erasing->substitution, expr->operands, frame);
    uint32_t state = informed_state(erasing, expr->index, arguments);
    if (state >= erasing->known)
        return expr_fail(rest->machine, expr->width);
    uint32_t summary = intern_row(&erasing->children, frame.tag).at[expr->child];
    Span answer = intern_row(&erasing->answers, intern_row(&erasing->summaries, summary).at[state]);
    Ids alternatives = {0};
    if (answer.at[0])
        PUSH(rest->arena, alternatives, expr_call(rest->machine, state, expr->child, arguments.at));
    for (uint32_t i = 1; i < answer.size; i++)
        PUSH(rest->arena, alternatives, arguments.at[answer.at[i]]);
    return draft_choice(rest, expr->width, ids_span(alternatives));
}

/* Returns the state's body without the alternatives that are parameters, and gives its answer. */
static uint32_t resolve_rules(Erasing *erasing, uint32_t state, Symbol symbol, uint32_t children,
                              uint32_t *answer) {
    Draft *rest = &erasing->pruner.rest;
    Span key = draft_key(rest, state);
    Ids values = {0}, returned = {0}, others = {0};
    for (uint32_t i = 1; i < key.size; i++)
        PUSH(rest->arena, values,
             key.at[i] ? expr_variable(rest->machine, i - 1) : expr_fail(rest->machine, 1));
    Frame frame = {ids_span(values), values.size, NONE, children};
    Span alternatives =
        draft_alternatives(rest, substitute_rules(&erasing->substitution, key.at[0], symbol, frame));
    for (uint32_t i = 0; i < alternatives.size; i++)
        if (machine_expr(rest->machine, alternatives.at[i])->kind == EXPR_VARIABLE)
            PUSH(rest->arena, returned, machine_expr(rest->machine, alternatives.at[i])->index);
        else
            PUSH(rest->arena, others, alternatives.at[i]);
    ids_make_set(&returned);
    *answer = intern_pair(&erasing->answers, SPAN(others.size > 0), ids_span(returned));
    return draft_choice(rest, rest->machine->states.at[state].width, ids_span(others));
}

/* The pruner's state 0 is its start, and state i + 1 is summary i. */
static void summarise(Erasing *erasing, Symbol symbol, Span children) {
    Draft *pruner = &erasing->pruner.pruner;
    uint32_t tag = intern(&erasing->children, children);
    uint32_t *answers = ALLOC(pruner->arena, uint32_t, erasing->known),
             *bodies = ALLOC(pruner->arena, uint32_t, erasing->known);
    for (uint32_t state = 0; state < erasing->known; state++)
        bodies[state] = resolve_rules(erasing, state, symbol, tag, &answers[state]);
    uint32_t state = intern(&erasing->summaries, (Span){answers, erasing->known}) + 1;
    if (!draft_has_state(pruner, state))
        machine_add_state(pruner->machine, "kind", 0, 1);
    Ids calls = {0};
    for (uint32_t i = 0; i < children.size; i++)
        PUSH(pruner->arena, calls, expr_call(pruner->machine, children.at[i] + 1, i, NULL));
    pruner_add_rule(&erasing->pruner, state, symbol, ids_span(calls), (Span){bodies, erasing->known});
    if (!expr_is_fail(erasing->pruner.rest.machine, bodies[0]))
        pruner_add_rule(&erasing->pruner, 0, symbol, ids_span(calls), (Span){bodies, erasing->known});
}

/* Summarises a symbol over the choices of children whose newest summary is from `fresh` to before `end`. */
static void summarise_new(Erasing *erasing, Symbol symbol, uint32_t fresh, uint32_t end) {
    Arena *arena = erasing->pruner.rest.arena;
    Ids children = {0}, sizes = {0};
    ids_fill(arena, &children, symbol_rank(arena_context(arena), symbol), 0);
    ids_fill(arena, &sizes, children.size, end);
    if (children.size && !end)
        return;
    do {
        bool is_new = !end;
        for (uint32_t i = 0; i < children.size; i++)
            is_new |= children.at[i] >= fresh;
        if (is_new)
            summarise(erasing, symbol, ids_span(children));
        context_spend(arena_context(arena), 1);
    } while (next_combination(children.at, ids_span(sizes)));
}

/* Starts again with the states of the rest that are known by now. */
static void summarise_all(Erasing *erasing, const Machine *machine, Span alphabet) {
    Draft rest = erasing->pruner.rest;
    Arena *arena = rest.arena;
    *erasing = (Erasing){pruner_new(arena), .answers.arena = arena, .summaries.arena = arena,
                         .children.arena = arena, .known = rest.machine->states.size};
    erasing->pruner.rest = rest;
    rest.machine->rules.size = 0;
    erasing->substitution = substitution_new(&erasing->pruner.rest, machine, resolve, erasing);
    machine_add_state(erasing->pruner.pruner.machine, "main", 0, 1);
    uint32_t fresh = 0, end = 0;
    do {
        for (uint32_t i = 0; i < alphabet.size; i++)
            summarise_new(erasing, alphabet.at[i], fresh, end);
        fresh = end;
        end = intern_count(&erasing->summaries);
    } while (fresh < end && !draft_has_state(&erasing->pruner.rest, erasing->known));
}

Pruning prune_erasing(Arena *arena, const Machine *machine, Span alphabet) {
    Erasing erasing = {.pruner = pruner_new(arena), .substitution.source = machine};
    informed_state(&erasing, machine->start, EMPTY_SPAN);
    while (draft_has_state(&erasing.pruner.rest, erasing.known))
        summarise_all(&erasing, machine, alphabet);
    return pruner_finish(&erasing.pruner, alphabet);
}
