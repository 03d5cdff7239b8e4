#include "core/algebra/pruning.h"

#include "core/algebra/spelt.h"
#include "core/models/rewrite.h"

Pruner pruner_new(Arena *arena) {
    return (Pruner){draft_new(arena), draft_new(arena), .inventor.taken.arena = arena,
                    .behaviours.arena = arena};
}

void pruner_add_rule(Pruner *pruner, uint32_t state, Symbol symbol, Span children, Span bodies) {
    Arena *arena = pruner->rest.arena;
    uint32_t number = intern_pair(&pruner->behaviours, SPAN(children.size), bodies);
    if (number == pruner->labels.size) {
        const char *name = symbol_name(arena_context(arena), symbol);
        const char *suffix = strrchr(name, '.');
        int length = (int)(suffix ? (size_t)(suffix - name) : strlen(name));
        PUSH(arena, pruner->labels,
             invent_symbol(&pruner->inventor, arena_printf(arena, "%.*s.%u", length, name, number + 1),
                           children.size));
        for (uint32_t i = 0; i < bodies.size; i++)
            draft_symbol_rule(&pruner->rest, i, LAST(pruner->labels), bodies.at[i]);
    }
    draft_symbol_rule(&pruner->pruner, state, symbol,
                      expr_node(pruner->pruner.machine, pruner->labels.at[number], children.at));
}

Pruning pruner_finish(Pruner *pruner, Span alphabet) {
    Arena *arena = pruner->rest.arena;
    Pruning pruning = {.pruner = draft_tidy(arena, &pruner->pruner, alphabet)};
    pruning.alphabet = machine_output_alphabet(arena, pruning.pruner, alphabet);
    pruning.rest = draft_tidy(arena, &pruner->rest, pruning.alphabet);
    return pruning;
}

/* The rest has the states of the machine. A frame's tag numbers a row of `places`: for each child its place
 * among those kept, or NONE. */
typedef struct {
    Pruner pruner;
    Substitution substitution;
    Interner places;
} Cutting;

static uint32_t call_in_place(void *owner, const Expr *expr, Frame frame) {
    Cutting *cutting = owner;
    if (expr->kind != EXPR_CALL)
        return NONE;
    Machine *rest = cutting->pruner.rest.machine;
    uint32_t place =
        frame.tag == NONE ? expr->child : intern_row(&cutting->places, frame.tag).at[expr->child];
    if (place == NONE)
        return expr_fail(rest, 1);
    return expr_call(rest, expr->index, place,
                     substitute_each(&cutting->substitution, expr->operands, frame).at);
}

static void begin_cutting(Cutting *cutting, Arena *arena, const Machine *machine) {
    *cutting = (Cutting){pruner_new(arena), .places.arena = arena};
    cutting->substitution = substitution_new(&cutting->pruner.rest, machine, call_in_place, cutting);
    draft_same_states(&cutting->pruner.rest, machine);
    cutting->pruner.rest.machine->start = machine->start;
}

static bool all_fail(const Machine *machine, Span bodies) {
    for (uint32_t i = 0; i < bodies.size; i++)
        if (!expr_is_fail(machine, bodies.at[i]))
            return false;
    return true;
}

static void keep_children(Cutting *cutting, Symbol symbol, Span kept) {
    Draft *rest = &cutting->pruner.rest;
    Ids places = {0}, children = {0}, bodies = {0};
    for (uint32_t i = 0; i < kept.size; i++) {
        PUSH(rest->arena, places, kept.at[i] ? children.size : NONE);
        if (kept.at[i])
            PUSH(rest->arena, children, expr_call(cutting->pruner.pruner.machine, 0, i, NULL));
    }
    uint32_t tag = intern(&cutting->places, ids_span(places));
    for (uint32_t state = 0; state < rest->machine->states.size; state++)
        PUSH(rest->arena, bodies,
             substitute_rules(&cutting->substitution, state, symbol,
                              frame_of_parameters(rest, rest->machine->states.at[state].parameters, tag)));
    if (!all_fail(rest->machine, ids_span(bodies)))
        pruner_add_rule(&cutting->pruner, 0, symbol, ids_span(children), ids_span(bodies));
}

Pruning prune_deleting(Arena *arena, const Machine *machine, Span alphabet) {
    Cutting cutting;
    begin_cutting(&cutting, arena, machine);
    machine_add_state(cutting.pruner.pruner.machine, "keep", 0, 1);
    for (uint32_t i = 0; i < alphabet.size; i++) {
        Ids kept = {0}, twos = {0};
        ids_fill(arena, &kept, symbol_rank(machine->context, alphabet.at[i]), 0);
        ids_fill(arena, &twos, kept.size, 2);
        do
            keep_children(&cutting, alphabet.at[i], ids_span(kept));
        while (next_combination(kept.at, ids_span(twos)));
    }
    return pruner_finish(&cutting.pruner, alphabet);
}

/* The alternatives of an expression that are of one kind. */
static Span alternatives_of_kind(Draft *draft, uint32_t expression, ExprKind kind) {
    Span all = draft_alternatives(draft, expression);
    Ids some = {0};
    for (uint32_t i = 0; i < all.size; i++)
        if (machine_expr(draft->machine, all.at[i])->kind == kind)
            PUSH(draft->arena, some, all.at[i]);
    return ids_span(some);
}

/* What is left of a body where nothing that it writes reaches the output: calls that pass on parameters. */
static uint32_t silent_part(Draft *draft, uint32_t body) {
    Span calls = alternatives_of_kind(draft, body, EXPR_CALL);
    Ids silent = {0};
    for (uint32_t i = 0; i < calls.size; i++) {
        Expr call = *machine_expr(draft->machine, calls.at[i]);
        Ids arguments = {0};
        for (uint32_t j = 0; j < call.operands.size; j++)
            PUSH(draft->arena, arguments,
                 draft_choice(draft, 1, alternatives_of_kind(draft, call.operands.at[j], EXPR_VARIABLE)));
        PUSH(draft->arena, silent, expr_like(draft->machine, &call, ids_span(arguments)));
    }
    return draft_choice(draft, 1, ids_span(silent));
}

/* The body of a state on a symbol below a deleted chain, through which it gets to the calls `arrivals`. */
static uint32_t body_below(Cutting *cutting, uint32_t state, uint32_t arrivals, Symbol symbol) {
    Draft *rest = &cutting->pruner.rest;
    Span calls = draft_alternatives(rest, arrivals);
    Ids bodies = {0};
    for (uint32_t i = 0; i < calls.size; i++) {
        Expr call = *machine_expr(rest->machine, calls.at[i]);
        Frame frame = {call.operands, rest->machine->states.at[state].parameters, NONE, NONE};
        PUSH(rest->arena, bodies, substitute_rules(&cutting->substitution, call.index, symbol, frame));
    }
    return draft_choice(rest, 1, ids_span(bodies));
}

/* The key of a state of the pruner holds the arrivals of each state of the rest. */
static void skip_or_keep(Cutting *cutting, uint32_t chain, Symbol symbol) {
    Draft *rest = &cutting->pruner.rest, *pruner = &cutting->pruner.pruner;
    uint32_t rank = symbol_rank(rest->machine->context, symbol);
    Span arrivals = draft_key(pruner, chain);
    Ids bodies = {0}, further = {0};
    for (uint32_t state = 0; state < arrivals.size; state++) {
        PUSH(rest->arena, bodies, body_below(cutting, state, arrivals.at[state], symbol));
        if (rank == 1)
            PUSH(rest->arena, further, silent_part(rest, LAST(bodies)));
    }
    if (!all_fail(rest->machine, ids_span(bodies)))
        pruner_add_rule(&cutting->pruner, chain, symbol, draft_calls(pruner, 0, rank), ids_span(bodies));
    if (!all_fail(rest->machine, ids_span(further)))
        draft_symbol_rule(pruner, chain, symbol,
                          expr_call(pruner->machine,
                                    draft_state(pruner, ids_span(further), (State){"skip", 0, 1}, NULL), 0,
                                    NULL));
}

Pruning prune_skipping(Arena *arena, const Machine *machine, Span alphabet) {
    Cutting cutting;
    begin_cutting(&cutting, arena, machine);
    Draft *rest = &cutting.pruner.rest, *pruner = &cutting.pruner.pruner;
    Ids unmoved = {0};
    for (uint32_t state = 0; state < machine->states.size; state++)
        PUSH(arena, unmoved,
             expr_call(rest->machine, state, 0,
                       draft_variables(rest, 0, machine->states.at[state].parameters).at));
    for (uint32_t chain = draft_state(pruner, ids_span(unmoved), (State){"keep", 0, 1}, NULL);
         draft_has_state(pruner, chain); chain++)
        for (uint32_t i = 0; i < alphabet.size; i++)
            skip_or_keep(&cutting, chain, alphabet.at[i]);
    return pruner_finish(&cutting.pruner, alphabet);
}
