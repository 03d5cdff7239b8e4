/* A state of the bottom-up machine is the set of states that the given one runs on one subtree, and holds
 * their results side by side, or a filler where there are none. A deep pattern needs no care of its own,
 * since its translation steps down with one state for each call. */
#include "core/algebra/decompose.h"

#include "core/algebra/bottom_up_survey.h"
#include "core/algebra/draft.h"
#include "core/algebra/flat.h"
#include "core/map.h"
#include "core/models/rewrite.h"

typedef struct {
    Draft draft; /* its machine is the result's terms */
    BottomUp *result;
    const Profile *profile;
    Flat flat;
    Map first_rule; /* by state and symbol: a flat rule */
    Rewriter rewriter;
    uint32_t filler;
    Ids values; /* by variable of the flat rule being translated */
    const char *fault;
} Gathering;

static uint32_t width_of(const Gathering *gathering, uint32_t state) {
    return gathering->flat.terms->states.at[state].width;
}

static uint32_t state_of_set(Gathering *gathering, Span set) {
    Text name = {.arena = gathering->draft.arena};
    uint32_t width = 0;
    for (uint32_t i = 0; i < set.size; i++) {
        text_printf(&name, "%s%s", i ? "." : "", gathering->flat.terms->states.at[set.at[i]].name);
        width += width_of(gathering, set.at[i]);
    }
    return draft_state(&gathering->draft, set, (State){set.size ? name.at : "any", 0, max_u32(width, 1)},
                       NULL);
}

/* The states that the rules call on a child. Two calls of one state can share a result only if it has but
 * one. */
static uint32_t state_of_child(Gathering *gathering, Span rules, uint32_t child) {
    Ids set = {0};
    Map called = {.arena = gathering->draft.arena};
    for (uint32_t i = 0; i < rules.size; i++) {
        FlatRule rule = gathering->flat.rules.at[rules.at[i]];
        for (uint32_t j = 0; j < rule.calls.size; j++) {
            const Expr *call = machine_expr(gathering->flat.terms, rule.calls.at[j]);
            if (call->child != child)
                continue;
            if (!map_add(&called, call->index, 0) && call->width && gathering->profile->nondeterministic)
                gathering->fault = arena_printf(
                    gathering->draft.arena,
                    "it is neither deterministic nor linear: %s may run twice on one subtree of %s",
                    gathering->flat.terms->states.at[call->index].name,
                    symbol_name(gathering->flat.terms->context, rule.source->key));
            PUSH(gathering->draft.arena, set, call->index);
        }
    }
    ids_make_set(&set);
    return state_of_set(gathering, ids_span(set));
}

static Span results_of_call(Gathering *gathering, Span children, const Expr *call) {
    uint32_t variable = 0;
    for (uint32_t i = 0; i < call->child; i++)
        variable += gathering->draft.machine->states.at[children.at[i]].width;
    for (const uint32_t *state = draft_key(&gathering->draft, children.at[call->child]).at;
         *state != call->index; state++)
        variable += width_of(gathering, *state);
    return draft_variables(&gathering->draft, variable, call->width);
}

static uint32_t term_step(void *owner, const Expr *expr, Span operands) {
    Gathering *gathering = owner;
    return expr->kind == EXPR_VARIABLE ? gathering->values.at[expr->index]
                                       : bottom_up_node(gathering->result, expr->index, operands.at);
}

/* `rules` has a flat rule for each member of the target. */
static void add_rule(Gathering *gathering, uint32_t target, Symbol symbol, Span rules) {
    Arena *arena = gathering->draft.arena;
    uint32_t rank = symbol_rank(gathering->flat.terms->context, symbol),
             *children = ALLOC(arena, uint32_t, rank);
    for (uint32_t child = 0; child < rank; child++)
        children[child] = state_of_child(gathering, rules, child);
    Ids outputs = {0};
    for (uint32_t i = 0; i < rules.size; i++) {
        FlatRule rule = gathering->flat.rules.at[rules.at[i]];
        gathering->values.size = 0;
        for (uint32_t j = 0; j < rule.calls.size; j++)
            ids_append(arena, &gathering->values,
                       results_of_call(gathering, (Span){children, rank},
                                       machine_expr(gathering->flat.terms, rule.calls.at[j])));
        for (uint32_t j = 0; j < rule.results.size; j++)
            PUSH(arena, outputs, rewrite(&gathering->rewriter, rule.results.at[j], term_step, gathering));
    }
    ids_fill(arena, &outputs, 1, gathering->filler);
    bottom_up_add_rule(gathering->result, (BottomUpRule){symbol, children, target, outputs.at});
}

static void add_rules(Gathering *gathering, uint32_t target, Symbol symbol) {
    Arena *arena = gathering->draft.arena;
    Span set = draft_key(&gathering->draft, target);
    Ids firsts = {0}, counts = {0};
    context_spend(gathering->flat.terms->context, 1);
    for (uint32_t i = 0; i < set.size; i++) {
        uint32_t first = map_get(&gathering->first_rule, set.at[i], symbol), end = first;
        if (first == NONE)
            return;
        while (end < gathering->flat.rules.size && gathering->flat.rules.at[end].source->state == set.at[i] &&
               gathering->flat.rules.at[end].source->key == symbol)
            end++;
        PUSH(arena, firsts, first);
        PUSH(arena, counts, end - first);
    }
    uint32_t *digits = ALLOC(arena, uint32_t, set.size), *rules = ALLOC(arena, uint32_t, set.size);
    do {
        for (uint32_t i = 0; i < set.size; i++)
            rules[i] = firsts.at[i] + digits[i];
        add_rule(gathering, target, symbol, (Span){rules, set.size});
    } while (!gathering->fault && next_combination(digits, ids_span(counts)));
}

const char *decompose_bottom_up(Arena *arena, const Machine *machine, Span alphabet,
                                const BottomUp **result) {
    Profile profile = profile_of(arena, machine, alphabet, SPELL_AXIOM);
    if (profile.parameters)
        return "it has parameters";
    if (profile.guarded)
        return profile.guarded;
    if (profile.staying)
        return arena_printf(arena, "it does not always consume input: %s", profile.staying);
    Gathering gathering = {draft_new(arena), bottom_up_new(arena), &profile, flat_of(arena, &profile),
                           .first_rule.arena = arena};
    gathering.draft.machine = gathering.result->terms;
    gathering.rewriter = rewriter_new(arena, gathering.flat.terms);
    gathering.filler = draft_filler(&gathering.draft, profile.machine);
    for (uint32_t i = gathering.flat.rules.size; i-- > 0;)
        map_put(&gathering.first_rule, gathering.flat.rules.at[i].source->state,
                gathering.flat.rules.at[i].source->key, i);
    PUSH(arena, gathering.result->finals, state_of_set(&gathering, SPAN(profile.machine->start)));
    for (uint32_t state = 0; draft_has_state(&gathering.draft, state); state++)
        for (uint32_t i = 0; !gathering.fault && i < alphabet.size; i++)
            add_rules(&gathering, state, alphabet.at[i]);
    if (!gathering.fault)
        *result = bottom_up_trim(arena, gathering.result);
    return gathering.fault;
}
