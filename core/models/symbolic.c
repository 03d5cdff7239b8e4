#include "core/models/symbolic.h"

#include "core/models/simplify.h"

static const char *operator_name(Arena *arena, Operator meaning, uint32_t rank) {
    switch (meaning.kind) {
    case EXPR_VARIABLE:
        return arena_printf(arena, "%%variable%u", meaning.variable + 1);
    case EXPR_LET:
        return arena_printf(arena, "%%let%u:%u", meaning.variable + 1, meaning.bound_width);
    case EXPR_CALL:
        return "%apply";
    case EXPR_TUPLE:
        return "%tuple";
    default:
        return rank ? "%either" : "%fail";
    }
}

uint32_t notation_write(Notation *notation, Machine *writer, Operator meaning, Span children) {
    uint32_t key =
        intern(&notation->keys, SPAN(meaning.kind, meaning.variable, meaning.bound_width, children.size));
    if (key == notation->symbols.size) {
        const char *name = operator_name(notation->arena, meaning, children.size);
        PUSH(notation->arena, notation->symbols, invent_symbol(&notation->inventor, name, children.size));
        map_put(&notation->numbers, LAST(notation->symbols), 0, key);
    }
    return expr_node(writer, notation->symbols.at[key], children.at);
}

/* The evaluator has a state for each number of variables in scope and each width. */
typedef struct {
    Arena *arena;
    Machine *draft;
    Interner states;
} Evaluator;

static uint32_t evaluator_state(Evaluator *evaluator, uint32_t scope, uint32_t width) {
    uint32_t state = intern(&evaluator->states, SPAN(scope, width));
    if (state == evaluator->draft->states.size)
        machine_add_state(evaluator->draft, "evaluate", scope, width);
    return state;
}

/* The call that evaluates a child with the first `scope` variables. */
static uint32_t evaluate(Evaluator *evaluator, uint32_t child, uint32_t scope, uint32_t width) {
    Ids variables = {0};
    while (variables.size < scope)
        PUSH(evaluator->arena, variables, expr_variable(evaluator->draft, variables.size));
    return expr_call(evaluator->draft, evaluator_state(evaluator, scope, width), child, variables.at);
}

/* NONE where the operator cannot stand in this state. */
static uint32_t evaluation(Evaluator *evaluator, State state, Operator meaning, uint32_t rank) {
    Machine *draft = evaluator->draft;
    if (meaning.kind == EXPR_VARIABLE)
        return state.width == 1 && meaning.variable < state.parameters
                   ? expr_variable(draft, meaning.variable)
                   : NONE;
    if (meaning.kind == EXPR_LET) {
        if (meaning.variable > state.parameters)
            return NONE;
        uint32_t bound = evaluate(evaluator, 0, state.parameters, meaning.bound_width);
        uint32_t body = evaluate(evaluator, 1, meaning.variable + meaning.bound_width, state.width);
        return expr_let(draft, meaning.variable, bound, body);
    }
    if ((meaning.kind == EXPR_COPY && state.width != 1) ||
        (meaning.kind == EXPR_TUPLE && state.width != rank))
        return NONE;
    Ids values = {0};
    for (uint32_t child = meaning.kind == EXPR_CALL; child < rank; child++)
        PUSH(evaluator->arena, values,
             evaluate(evaluator, child, state.parameters, meaning.kind == EXPR_CHOICE ? state.width : 1));
    if (meaning.kind == EXPR_CALL)
        return expr_call(draft, evaluator_state(evaluator, values.size, state.width), 0, values.at);
    if (meaning.kind == EXPR_CHOICE)
        return expr_choice(draft, state.width, ids_span(values));
    return meaning.kind == EXPR_TUPLE ? expr_tuple(draft, ids_span(values))
                                      : expr_copy(draft, ids_span(values));
}

static Operator meaning_of(const Notation *notation, Symbol symbol) {
    uint32_t key = map_get(&notation->numbers, symbol, 0);
    if (key == NONE)
        return (Operator){.kind = EXPR_COPY};
    Span row = intern_row(&notation->keys, key);
    return (Operator){(ExprKind)row.at[0], row.at[1], row.at[2]};
}

Machine *notation_evaluator(Arena *arena, const Notation *notation, Span alphabet) {
    Arena *scratch = arena_new(arena);
    Machine *draft = machine_new(scratch);
    Evaluator evaluator = {.arena = scratch, .draft = draft, .states.arena = scratch};
    draft->start = evaluator_state(&evaluator, 0, 1);
    for (uint32_t state = 0; state < draft->states.size; state++) {
        for (uint32_t i = 0; i < alphabet.size; i++) {
            uint32_t body =
                evaluation(&evaluator, draft->states.at[state], meaning_of(notation, alphabet.at[i]),
                           symbol_rank(draft->context, alphabet.at[i]));
            if (body != NONE)
                machine_add_rule(draft, (Rule){.state = state, .key = alphabet.at[i], .body = body});
        }
    }
    Machine *machine = machine_complete(arena, draft, alphabet);
    arena_free(scratch);
    return machine;
}
