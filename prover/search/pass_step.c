/* The step of pass.h. Each call is a fact. */
#include "prover/search/cover.h"
#include "prover/search/pass.h"
#include <stdlib.h>

typedef struct {
    const Pass *pass;
    Step *step;
    Arena *scratch;
    Ids states, sets, values;
} Writing;

/* The set for one position of a bundle, or NONE where it has no tree there. */
static uint32_t set_at(Writing *writing, uint32_t bundle, uint32_t position) {
    const Pass *pass = writing->pass;
    const Summaries *level = pass->level;
    uint32_t blind = bundle_element(&level->bundles, bundle, need_of(position, BLIND_VIEW));
    if (blind == NONE)
        return NONE;
    if (!pass->out)
        return intern(&writing->step->sets, reach_states(level->end, level->elements.at[blind].set));
    Span pairs = intern_row(&level->bundles.rows, bundle);
    writing->states.size = 0;
    for (uint32_t i = 0; i < pairs.size; i += 2)
        if (need_position(pairs.at[i]) == position)
            PUSH(writing->scratch, writing->states, pass->states.at[pairs.at[i + 1]]);
    context_spend(pass->in->context, 1 + pairs.size / 16);
    ids_make_set(&writing->states);
    return intern(&writing->step->sets, ids_span(writing->states));
}

static Fact fact_of(Writing *writing, uint32_t call) {
    Step *step = writing->step;
    const uint32_t *key = intern_row(&writing->pass->keys, call).at;
    State state = writing->pass->level->bundles.demands->machine->states.at[key[CALL_STATE]];
    uint32_t result = writing->pass->calls.at[call].result;
    writing->values.size = writing->sets.size = 0;
    for (uint32_t i = 0; i < state.parameters; i++) {
        uint32_t set = set_at(writing, key[CALL_ARGUMENTS], i);
        PUSH(writing->scratch, writing->values,
             intern_pair(&step->values, SPAN(1, set != NONE), (Span){&set, set != NONE}));
    }
    for (uint32_t i = 0; i < state.width && result != NO_BUNDLE; i++)
        PUSH(writing->scratch, writing->sets, set_at(writing, result, i));
    return (Fact){
        .call = intern_pair(&step->calls, SPAN(key[CALL_STATE]), ids_span(writing->values)),
        .value = intern_pair(&step->values, SPAN(state.width, result != NO_BUNDLE), ids_span(writing->sets))};
}

/* Facts are numbered in the order of these rows. The last item is the call. */
enum { RANK_SIZE = 3 };

static int compare_ranks(const void *a, const void *b) {
    return span_compare((Span){a, RANK_SIZE}, (Span){b, RANK_SIZE});
}

/* Under ALL a fact goes before those that say less: they have more arguments with an output, or fewer needs.
 */
static void rank_by_strength(const Pass *pass, uint32_t call, uint32_t *rank) {
    const Bundles *bundles = &pass->level->bundles;
    const uint32_t *key = intern_row(&pass->keys, call).at;
    Span pairs = intern_row(&bundles->rows, key[CALL_ARGUMENTS]);
    for (uint32_t i = 0; i < pairs.size; i += 2)
        rank[0] += need_view(pairs.at[i]) == BLIND_VIEW;
    rank[1] = NONE - intern_row(&bundles->demands->wants, key[CALL_WANT]).size;
}

/* By call: the number of its fact. Under SOME a lemma comes after those that it uses. */
static uint32_t *number_facts(Arena *arena, const Pass *pass, bool some) {
    size_t count = pass->calls.size;
    uint32_t *ranks = ALLOC(arena, uint32_t, RANK_SIZE * count), *numbers = ALLOC(arena, uint32_t, count);
    for (size_t call = 0; call < count; call++) {
        if (some)
            ranks[RANK_SIZE * call] = pass->calls.at[call].finished;
        else
            rank_by_strength(pass, (uint32_t)call, &ranks[RANK_SIZE * call]);
        ranks[RANK_SIZE * call + RANK_SIZE - 1] = (uint32_t)call;
    }
    if (count)
        qsort(ranks, count, RANK_SIZE * sizeof *ranks, compare_ranks);
    for (size_t i = 0; i < count; i++)
        numbers[ranks[RANK_SIZE * i + RANK_SIZE - 1]] = (uint32_t)i;
    return numbers;
}

/* The checker's sets may hold more states than were wanted, so it needs hints to find the facts. */
static void add_premises(Arena *arena, const Writing *writing, const uint32_t *numbers) {
    const Pass *pass = writing->pass;
    Ids callers = {0}, callees = {0};
    for (uint32_t i = 0; i < pass->uses.size; i++) {
        PUSH(writing->scratch, callers, numbers[pass->uses.at[i].caller]);
        PUSH(writing->scratch, callees, numbers[pass->uses.at[i].callee]);
    }
    Groups used = group_by(writing->scratch, pass->calls.size, ids_span(callers), callees.at);
    for (uint32_t fact = 0; fact < pass->calls.size; fact++) {
        Ids premises = {.at = used.items + used.start[fact], .size = group_of(used, fact).size};
        ids_make_set(&premises);
        writing->step->facts.at[fact].premises = arena_span(arena, ids_span(premises));
    }
}

Step *pass_step(Arena *arena, const Pass *pass, bool some) {
    Arena *scratch = arena_new(arena);
    Step *step = step_new(arena);
    Writing writing = {pass, step, .scratch = scratch};
    const uint32_t *numbers = number_facts(scratch, pass, some);
    Holdings holdings = {.arena = scratch};
    RESERVE(arena, step->facts, pass->calls.size);
    step->facts.size = pass->calls.size;
    for (uint32_t call = 0; call < pass->calls.size; call++) {
        step->facts.at[numbers[call]] = fact_of(&writing, call);
        holdings_add(&holdings, intern_row(&pass->keys, call).at[CALL_VERTEX], numbers[call]);
        context_spend(pass->in->context, 1);
    }
    if (pass->out)
        add_premises(arena, &writing, numbers);
    Cover cover = cover_by_states(scratch, pass->in, NULL);
    step_lay_out(step, &cover, &holdings);
    step->out = pass->out;
    step->flags = machine_has_guards(pass->level->bundles.demands->machine) ? STEP_DECIDE : 0;
    arena_free(scratch);
    return step;
}
