/* Inaba, Lemmas 2.6 and 2.7. Above each node stands a chain of spacers, one for each call in the longest rule
 * for its symbol. At each spacer the middle machine makes one call and passes the result down as a parameter.
 */
#include "core/algebra/decompose.h"

#include "core/algebra/draft.h"
#include "core/algebra/flat.h"
#include "core/algebra/normal.h"
#include "core/models/invent.h"
#include "core/models/rewrite.h"

/* The first item of a key of the middle machine. */
enum {
    ORIGINAL, /* then a state; it starts at the top of a chain */
    RESUME,   /* then a flat rule, and how many of its calls are made */
    DESCEND,  /* then a state and a child: it skips the rest of the chain, and calls the one on the other */
};

typedef struct {
    Draft draft;
    const Profile *profile;
    Flat flat;
    Groups rules_of_state;
    Rewriter rewriter;
    Inventor inventor;
    Map spacers, lengths; /* by symbol and 0 */
    Ids tuples, picks;    /* symbols by width and by component, or NONE */
    Ids values;           /* by variable of the flat rule being translated */
} Splitting;

static Symbol numbered_symbol(Splitting *splitting, Ids *symbols, const char *name, uint32_t number,
                              uint32_t rank) {
    Arena *arena = splitting->draft.arena;
    ids_fill(arena, symbols, number + 1, NONE);
    if (symbols->at[number] == NONE)
        symbols->at[number] =
            invent_symbol(&splitting->inventor, arena_printf(arena, "%s%u", name, number), rank);
    return symbols->at[number];
}

static uint32_t chain_length(const Splitting *splitting, Symbol symbol) {
    uint32_t length = map_get(&splitting->lengths, symbol, 0);
    return length == NONE ? 0 : length;
}

static Machine *make_spacing(Splitting *splitting) {
    Draft draft = draft_new(splitting->draft.arena);
    Context *context = draft.machine->context;
    Span alphabet = splitting->profile->alphabet;
    for (uint32_t i = 0; i < splitting->flat.rules.size; i++) {
        FlatRule rule = splitting->flat.rules.at[i];
        map_put(&splitting->lengths, rule.source->key, 0,
                max_u32(chain_length(splitting, rule.source->key), rule.calls.size));
    }
    uint32_t state = machine_add_state(draft.machine, "space", 0, 1);
    for (const Symbol *symbol = alphabet.at; symbol < alphabet.at + alphabet.size; symbol++) {
        uint32_t body =
            expr_node(draft.machine, *symbol, draft_calls(&draft, state, symbol_rank(context, *symbol)).at);
        if (chain_length(splitting, *symbol))
            map_put(&splitting->spacers, *symbol, 0,
                    invent_symbol(&splitting->inventor, symbol_name(context, *symbol), 1));
        for (uint32_t i = 0; i < chain_length(splitting, *symbol); i++)
            body = expr_node(draft.machine, map_get(&splitting->spacers, *symbol, 0), &body);
        draft_symbol_rule(&draft, state, *symbol, body);
    }
    return draft_finish(&draft);
}

static uint32_t term_step(void *owner, const Expr *expr, Span operands) {
    Splitting *splitting = owner;
    return expr->kind == EXPR_VARIABLE ? splitting->values.at[expr->index]
                                       : expr_like(splitting->draft.machine, expr, operands);
}

static Span translated(Splitting *splitting, Span terms) {
    uint32_t *result = ALLOC(splitting->draft.arena, uint32_t, terms.size);
    for (uint32_t i = 0; i < terms.size; i++)
        result[i] = rewrite(&splitting->rewriter, terms.at[i], term_step, splitting);
    return (Span){result, terms.size};
}

static void bind_values(Splitting *splitting, FlatRule rule, uint32_t parameters, uint32_t made) {
    Draft *draft = &splitting->draft;
    splitting->values.size = 0;
    ids_append(draft->arena, &splitting->values, draft_variables(draft, 0, parameters));
    for (uint32_t i = 0; i < made; i++) {
        uint32_t width = machine_expr(splitting->flat.terms, rule.calls.at[i])->width;
        uint32_t result = expr_variable(draft->machine, parameters + i);
        for (uint32_t j = 1; j <= width; j++)
            PUSH(draft->arena, splitting->values,
                 width == 1
                     ? result
                     : expr_node(draft->machine, numbered_symbol(splitting, &splitting->picks, "pick", j, 1),
                                 &result));
    }
}

static uint32_t state_like(Splitting *splitting, Span key, uint32_t original, uint32_t extra,
                           const char *suffix) {
    State shape = splitting->flat.terms->states.at[original];
    return draft_state(&splitting->draft, key, (State){shape.name, shape.parameters + extra, 1}, suffix);
}

/* At a spacer: makes the rule's next call, if there is one, and goes on below. */
static uint32_t at_spacer(Splitting *splitting, uint32_t number, uint32_t made) {
    Draft *draft = &splitting->draft;
    FlatRule rule = splitting->flat.rules.at[number];
    uint32_t scope = splitting->flat.terms->states.at[rule.source->state].parameters + made;
    uint32_t next = min_u32(made + 1, rule.calls.size);
    uint32_t resume = state_like(splitting, SPAN(RESUME, number, next), rule.source->state, next,
                                 arena_printf(draft->arena, "r%u.%u", number + 1, next));
    uint32_t rest = expr_call(draft->machine, resume, 0, draft_variables(draft, 0, scope + 1).at);
    if (next == made)
        return rest;
    const Expr *call = machine_expr(splitting->flat.terms, rule.calls.at[made]);
    uint32_t descend = state_like(splitting, SPAN(DESCEND, call->index, call->child), call->index, 0,
                                  arena_printf(draft->arena, "child%u", call->child + 1));
    return expr_let(draft->machine, scope,
                    expr_call(draft->machine, descend, 0, translated(splitting, call->operands).at), rest);
}

static void continue_rule(Splitting *splitting, uint32_t state, uint32_t number, uint32_t made) {
    Draft *draft = &splitting->draft;
    FlatRule rule = splitting->flat.rules.at[number];
    bind_values(splitting, rule, splitting->flat.terms->states.at[rule.source->state].parameters, made);
    if (chain_length(splitting, rule.source->key))
        draft_symbol_rule(draft, state, map_get(&splitting->spacers, rule.source->key, 0),
                          at_spacer(splitting, number, made));
    if (made < rule.calls.size)
        return;
    Span results = translated(splitting, rule.results);
    draft_rule(draft, state, *rule.source,
               results.size == 1 ? results.at[0]
                                 : expr_node(draft->machine,
                                             numbered_symbol(splitting, &splitting->tuples, "tuple",
                                                             results.size, results.size),
                                             results.at));
}

static void descend(Splitting *splitting, uint32_t state, uint32_t callee, uint32_t child) {
    Draft *draft = &splitting->draft;
    Span alphabet = splitting->profile->alphabet;
    Span parameters = draft_variables(draft, 0, draft->machine->states.at[state].parameters);
    uint32_t original = state_like(splitting, SPAN(ORIGINAL, callee), callee, 0, NULL);
    for (const Symbol *symbol = alphabet.at; symbol < alphabet.at + alphabet.size; symbol++) {
        if (!chain_length(splitting, *symbol) || child >= symbol_rank(draft->machine->context, *symbol))
            continue;
        draft_symbol_rule(draft, state, map_get(&splitting->spacers, *symbol, 0),
                          expr_call(draft->machine, state, 0, parameters.at));
        draft_symbol_rule(draft, state, *symbol, expr_call(draft->machine, original, child, parameters.at));
    }
}

/* It is not simplified: that would turn a parameter that is only there to be evaluated into a let. */
static Machine *make_middle(Splitting *splitting) {
    Draft *draft = &splitting->draft;
    uint32_t start = splitting->profile->machine->start;
    for (uint32_t state = state_like(splitting, SPAN(ORIGINAL, start), start, 0, NULL);
         draft_has_state(draft, state); state++) {
        const uint32_t *key = draft_key(draft, state).at;
        Span rules = key[0] == ORIGINAL ? group_of(splitting->rules_of_state, key[1]) : EMPTY_SPAN;
        for (uint32_t i = 0; i < rules.size; i++)
            continue_rule(splitting, state, rules.at[i], 0);
        if (key[0] == RESUME)
            continue_rule(splitting, state, key[1], key[2]);
        if (key[0] == DESCEND)
            descend(splitting, state, key[1], key[2]);
    }
    return draft_finish(draft);
}

static uint32_t position_in(Ids symbols, Symbol symbol) {
    for (uint32_t i = 0; i < symbols.size; i++)
        if (symbols.at[i] == symbol)
            return i;
    return NONE;
}

/* State i picks component i. State 0 also copies, and all treat what they do not expect as it does. */
static Machine *make_picking(Splitting *splitting, Span alphabet) {
    Draft draft = draft_new(splitting->draft.arena);
    Machine *machine = draft.machine;
    for (uint32_t i = 0; i + 1 < max_u32(splitting->picks.size, 2); i++)
        machine_add_state(machine, arena_printf(draft.arena, "part%u", i + 1), 0, 1);
    for (uint32_t state = 0; state < machine->states.size; state++)
        for (const Symbol *symbol = alphabet.at; symbol < alphabet.at + alphabet.size; symbol++) {
            uint32_t pick = position_in(splitting->picks, *symbol),
                     width = position_in(splitting->tuples, *symbol);
            uint32_t body = expr_node(machine, *symbol,
                                      draft_calls(&draft, 0, symbol_rank(machine->context, *symbol)).at);
            if (pick != NONE)
                body = expr_call(machine, pick - 1, 0, NULL);
            else if (width != NONE)
                body = width ? expr_call(machine, 0, state < width ? state : 0, NULL)
                             : draft_filler(&draft, splitting->profile->machine);
            draft_symbol_rule(&draft, state, *symbol, body);
        }
    return draft_tidy(draft.arena, &draft, alphabet);
}

const char *decompose_single_return(Arena *arena, const Machine *machine, Span alphabet, Machines *pieces) {
    Profile profile = profile_of(arena, machine, alphabet, SPELL_AXIOM);
    if (profile.lazy && profile_is_function(&profile))
        profile = normal_by_value(arena, &profile);
    if (profile.lazy)
        return arena_printf(arena, "it does not pass by value: %s", profile.lazy);
    if (profile.staying)
        return arena_printf(arena, "it does not always move down: %s", profile.staying);
    Splitting splitting = {draft_new(arena),         &profile,
                           flat_of(arena, &profile), .inventor.taken.arena = arena,
                           .spacers.arena = arena,   .lengths.arena = arena};
    Ids owners = {0};
    for (uint32_t i = 0; i < splitting.flat.rules.size; i++)
        PUSH(arena, owners, splitting.flat.rules.at[i].source->state);
    splitting.rules_of_state = group_by(arena, profile.machine->states.size, ids_span(owners), NULL);
    splitting.rewriter = rewriter_new(arena, splitting.flat.terms);
    inventor_avoid(&splitting.inventor, alphabet);
    inventor_avoid_written(&splitting.inventor, profile.machine);
    for (uint32_t i = 0; i < 2; i++) {
        PUSH(arena, *pieces, i ? make_middle(&splitting) : make_spacing(&splitting));
        alphabet = machine_output_alphabet(arena, LAST(*pieces), alphabet);
    }
    PUSH(arena, *pieces, make_picking(&splitting, alphabet));
    return NULL;
}
