#include "prover/search/residue.h"

#include "prover/search/chain.h"

/* Each has coefficients of its own. */
static const uint32_t PRIMES[] = {2, 3, 3, 5, 5, 7, 7, 11, 13};

/* The elements are those of `sets`. All states of one have the same residue. */
typedef struct {
    Domain domain;
    Domain *sets;
    Reach *reach;
    uint32_t *residues; /* by state */
    uint32_t *widest;   /* by residue: the set of all its states */
} Residues;

static uint32_t post(Domain *domain, Symbol symbol, Span children) {
    Domain *sets = ((Residues *)domain)->sets;
    return sets->post(sets, symbol, children);
}

static bool below(Domain *domain, uint32_t lower, uint32_t higher) {
    Domain *sets = ((Residues *)domain)->sets;
    return sets->below(sets, lower, higher);
}

static bool is_goal(Domain *domain, uint32_t element) {
    Domain *sets = ((Residues *)domain)->sets;
    return sets->is_goal(sets, element);
}

static uint32_t widen(Domain *domain, uint32_t element) {
    const Residues *residues = (Residues *)domain;
    Span states = reach_states(residues->reach, element);
    return states.size ? residues->widest[residues->residues[states.at[0]]] : element;
}

/* Scatters its arguments, as SplitMix64 does. */
static uint32_t coefficient(uint32_t round, Symbol symbol, uint32_t position) {
    uint64_t mixed =
        ((uint64_t)symbol << 32 | position) + (round + UINT64_C(1)) * UINT64_C(0x9e3779b97f4a7c15);
    mixed = (mixed ^ mixed >> 30) * UINT64_C(0xbf58476d1ce4e5b9);
    mixed = (mixed ^ mixed >> 27) * UINT64_C(0x94d049bb133111eb);
    return (uint32_t)(mixed >> 32);
}

/* No child's factor is zero, so a difference shows from any depth. */
static uint32_t residue_of(const Residues *residues, uint32_t round, uint32_t state) {
    const Automaton *type = residues->reach->automaton;
    const Transition *node = &type->transitions.at[group_of(type->incoming, state).at[0]];
    Span children = transition_children(type, node);
    uint32_t prime = PRIMES[round], sum = coefficient(round, node->symbol, 0) % prime;
    for (uint32_t i = 0; i < children.size; i++) {
        uint32_t factor = 1 + coefficient(round, node->symbol, i + 1) % (prime - 1);
        sum = (sum + factor * residues->residues[children.at[i]]) % prime;
    }
    return sum;
}

static Domain *residue_domain(Arena *arena, Reach *reach, uint32_t round) {
    uint32_t count = reach->automaton->state_count;
    Residues *residues = ALLOC(arena, Residues, 1);
    *residues = (Residues){{post, below, is_goal, .widen = widen},
                           set_domain(arena, reach, true, false),
                           reach,
                           ALLOC(arena, uint32_t, count),
                           ALLOC(arena, uint32_t, PRIMES[round])};
    context_spend(arena_context(arena), 2 * (uint64_t)count);
    for (uint32_t state = 0; state < count; state++)
        residues->residues[state] = residue_of(residues, round, state);
    for (uint32_t residue = 0; residue < PRIMES[round]; residue++) {
        state_sets_start(&reach->sets);
        for (uint32_t state = 0; state < count; state++)
            if (residues->residues[state] == residue)
                state_sets_mark(&reach->sets, state);
        residues->widest[residue] = state_sets_finish(&reach->sets);
    }
    return &residues->domain;
}

/* It grows strictly with the order on a call's arguments, whose sets are empty or else those of residues. */
static uint32_t call_weight(const Step *step, uint32_t call) {
    Span arguments = intern_tail(&step->calls, call, 1);
    uint32_t weight = 0;
    for (uint32_t i = 0; i < arguments.size; i++) {
        Span sets = intern_tail(&step->values, arguments.at[i], 2);
        for (uint32_t j = 0; j < sets.size; j++)
            weight += intern_row(&step->sets, sets.at[j]).size ? 2 : 1;
    }
    return weight;
}

static void renumber_lists(Step *step, Arena *scratch, const uint32_t *numbers) {
    Interner old = step->lists;
    Ids facts = {0};
    step->lists = (Interner){.arena = old.arena};
    for (uint32_t list = 0; list < intern_count(&old); list++, facts.size = 0) {
        for (uint32_t i = 0; i < intern_row(&old, list).size; i++)
            PUSH(scratch, facts, numbers[intern_row(&old, list).at[i]]);
        ids_make_set(&facts);
        intern(&step->lists, ids_span(facts));
    }
}

/* The checker does not widen an argument. It takes the first premise that is wide enough, so with the
 * narrowest facts first that is the one that the table took. They are few, and each has all as its premises.
 */
static void add_premises(Arena *arena, Arena *scratch, Step *step) {
    uint32_t count = step->facts.size, heaviest = 0;
    uint32_t *weights = ALLOC(scratch, uint32_t, count), *numbers = ALLOC(scratch, uint32_t, count);
    uint32_t *all = ALLOC(arena, uint32_t, count);
    context_spend(arena_context(arena), (uint64_t)count * count);
    for (uint32_t i = 0; i < count; i++) {
        weights[i] = call_weight(step, step->facts.at[i].call);
        heaviest = max_u32(heaviest, weights[i]);
        all[i] = i;
    }
    const uint32_t *order = group_by(scratch, heaviest + 1, (Span){weights, count}, NULL).items;
    const Fact *old = arena_copy(scratch, step->facts.at, count * sizeof *old);
    for (uint32_t i = 0; i < count; i++) {
        step->facts.at[i] = (Fact){old[order[i]].call, old[order[i]].value, {all, count}};
        numbers[order[i]] = i;
    }
    renumber_lists(step, scratch, numbers);
}

Guess refute_by_residues(Arena *arena, const Aim *aim, Tree input, bool with_proof) {
    Guess guess = {ANSWER_UNDECIDED, .output = NONE};
    for (uint32_t round = 0; round < COUNT_OF(PRIMES) && guess.answer == ANSWER_UNDECIDED; round++) {
        Arena *scratch = arena_new(arena);
        Reach *end = reach_new(scratch, aim->end->automaton);
        Tower *tower = tower_new(
            scratch, (TowerSetup){aim->stages, residue_domain(scratch, end, round), .undecided_holds = true});
        Table *table = tower_solve_tree(scratch, tower, input);
        if (value_goal(table->values, table_value(table, input, table->start_call)) == NONE)
            guess.answer = ANSWER_NO;
        if (guess.answer == ANSWER_NO && with_proof) {
            Cover cover = cover_of_tree(scratch, automaton_of_tree(scratch, input), table);
            chain_extend(arena, &guess.chain, &(Solved){tower, end, cover, false});
            add_premises(arena, scratch, LAST(guess.chain.steps));
        }
        arena_free(scratch);
    }
    return guess;
}
