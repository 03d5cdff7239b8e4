/* The order of a finished type's transitions and epsilons, for automaton.h. */
#include "core/automaton.h"

#include <stdlib.h>
#include <string.h>

enum { DIGIT_BITS = 11, DIGITS = 1 << DIGIT_BITS, SHORT_RUN = 48 };

/* The transitions of one symbol, and as much room again. */
typedef struct {
    Transition *at, *spare;
    uint32_t size, rank;
} Run;

static int compare_in_run(const Transition *a, const Transition *b, uint32_t rank) {
    for (uint32_t i = 0; i < rank; i++)
        if (a->children[i] != b->children[i])
            return compare_u32(a->children[i], b->children[i]);
    return compare_u32(a->target, b->target);
}

static int compare_transitions(const Automaton *automaton, const Transition *a, const Transition *b) {
    if (a->symbol != b->symbol)
        return compare_u32(a->symbol, b->symbol);
    return compare_in_run(a, b, symbol_rank(automaton->context, a->symbol));
}

uint32_t automaton_find_transition(const Automaton *automaton, Transition wanted) {
    Span incoming = group_of(automaton->incoming, wanted.target);
    uint32_t low = 0, high = incoming.size - 1;
    while (low < high) {
        uint32_t middle = low + (high - low) / 2;
        if (compare_transitions(automaton, &automaton->transitions.at[incoming.at[middle]], &wanted) < 0)
            low = middle + 1;
        else
            high = middle;
    }
    return incoming.at[low];
}

static void sort_by_insertion(Run run) {
    for (uint32_t i = 1; i < run.size; i++) {
        Transition moved = run.at[i];
        uint32_t j = i;
        for (; j > 0 && compare_in_run(&run.at[j - 1], &moved, run.rank) > 0; j--)
            run.at[j] = run.at[j - 1];
        run.at[j] = moved;
    }
}

/* The column after the children is the target. */
static uint32_t digit_of(const Transition *transition, uint32_t rank, uint32_t column, uint32_t shift) {
    return (column == rank ? transition->target : transition->children[column]) >> shift & (DIGITS - 1);
}

/* Least significant digit first. Returns where the result is. */
static const Transition *sort_by_digits(Run run, uint32_t state_count) {
    uint32_t starts[DIGITS + 1];
    for (uint32_t column = run.rank + 1; column-- > 0;) {
        for (uint32_t shift = 0; shift < 32 && (state_count - 1) >> shift; shift += DIGIT_BITS) {
            uint32_t digits = min_u32(DIGITS, ((state_count - 1) >> shift) + 1);
            memset(starts, 0, ((size_t)digits + 1) * sizeof *starts);
            for (uint32_t i = 0; i < run.size; i++)
                starts[digit_of(&run.at[i], run.rank, column, shift) + 1]++;
            for (uint32_t digit = 1; digit < digits; digit++)
                starts[digit] += starts[digit - 1];
            for (uint32_t i = 0; i < run.size; i++)
                run.spare[starts[digit_of(&run.at[i], run.rank, column, shift)]++] = run.at[i];
            run = (Run){run.spare, run.at, run.size, run.rank};
        }
    }
    return run.at;
}

static const Transition *sort_run(Run run, uint32_t state_count) {
    uint32_t sorted = 1;
    while (sorted < run.size && compare_in_run(&run.at[sorted - 1], &run.at[sorted], run.rank) <= 0)
        sorted++;
    if (sorted < run.size && run.size > SHORT_RUN)
        return sort_by_digits(run, state_count);
    if (sorted < run.size)
        sort_by_insertion(run);
    return run.at;
}

/* Copies the transitions in order of their symbols. Returns, for each symbol, where its run ends. */
static Span copy_by_symbol(Arena *scratch, const Automaton *automaton, Transition *copy) {
    const Transition *transitions = automaton->transitions.at;
    uint32_t symbols = 0;
    for (uint32_t i = 0; i < automaton->transitions.size; i++)
        symbols = max_u32(symbols, transitions[i].symbol + 1);
    uint32_t *ends = ALLOC(scratch, uint32_t, (size_t)symbols + 1);
    for (uint32_t i = 0; i < automaton->transitions.size; i++)
        ends[transitions[i].symbol + 1]++;
    for (Symbol symbol = 1; symbol < symbols; symbol++)
        ends[symbol] += ends[symbol - 1];
    for (uint32_t i = 0; i < automaton->transitions.size; i++)
        copy[ends[transitions[i].symbol]++] = transitions[i];
    return (Span){ends, symbols};
}

static void finish_transitions(Automaton *automaton, Arena *scratch) {
    Transition *transitions = automaton->transitions.at,
               *copy = ALLOC(scratch, Transition, automaton->transitions.size);
    uint32_t *targets = ALLOC(scratch, uint32_t, automaton->transitions.size), kept = 0;
    Span ends = copy_by_symbol(scratch, automaton, copy);
    for (uint32_t symbol = 0, start = 0; symbol < ends.size; start = ends.at[symbol++]) {
        if (start == ends.at[symbol])
            continue;
        Run run = {copy + start, transitions + start, ends.at[symbol] - start,
                   symbol_rank(automaton->context, symbol)};
        const Transition *sorted = sort_run(run, automaton->state_count);
        for (uint32_t i = 0; i < run.size; i++) {
            if (i && targets[kept - 1] == sorted[i].target &&
                !compare_in_run(&transitions[kept - 1], &sorted[i], run.rank))
                continue;
            targets[kept] = sorted[i].target;
            transitions[kept++] = sorted[i];
        }
        context_spend(automaton->context, 1 + run.size / 4);
    }
    automaton->transitions.size = kept;
    automaton->incoming = group_by(automaton->arena, automaton->state_count, (Span){targets, kept}, NULL);
}

static int compare_epsilons(const void *left, const void *right) {
    const Epsilon *a = left, *b = right;
    return a->from != b->from ? compare_u32(a->from, b->from) : compare_u32(a->to, b->to);
}

static void finish_epsilons(Automaton *automaton, Arena *scratch) {
    Epsilon *epsilons = automaton->epsilons.at;
    if (automaton->epsilons.size)
        qsort(epsilons, automaton->epsilons.size, sizeof *epsilons, compare_epsilons);
    Ids from = {0}, to = {0};
    for (uint32_t i = 0; i < automaton->epsilons.size; i++) {
        if (from.size && compare_epsilons(&epsilons[from.size - 1], &epsilons[i]) == 0)
            continue;
        epsilons[from.size] = epsilons[i];
        PUSH(scratch, from, epsilons[i].from);
        PUSH(scratch, to, epsilons[i].to);
    }
    automaton->epsilons.size = from.size;
    automaton->epsilon_from = group_by(automaton->arena, automaton->state_count, ids_span(from), NULL);
    automaton->epsilon_to = group_by(automaton->arena, automaton->state_count, ids_span(to), NULL);
}

void automaton_finish(Automaton *automaton) {
    Arena *scratch = arena_new(automaton->arena);
    ids_make_set(&automaton->finals);
    finish_transitions(automaton, scratch);
    finish_epsilons(automaton, scratch);
    arena_free(scratch);
}
