#include "core/state_sets.h"

#include <string.h>

/* The sets of a tree's type are mostly of one state, so bit vectors pay off only for a very small one. */
enum { MAX_WORDS = 128, MAX_TREE_WORDS = 8 };

StateSets state_sets_new(Arena *arena, const Automaton *type) {
    uint32_t words = type->state_count / 32 + 1;
    StateSets sets = {.context = type->context,
                      .words = words <= (type->tree == NONE ? MAX_WORDS : MAX_TREE_WORDS) ? words : 0,
                      .rows.arena = arena,
                      .marks = ALLOC(arena, uint32_t, words)};
    state_sets_finish(&sets);
    return sets;
}

/* An error may have cut the last set short, so the marks are cleared here and not at the end. */
void state_sets_start(StateSets *sets) {
    memset(sets->marks, 0, sets->words * sizeof *sets->marks);
    for (uint32_t i = 0; i < sets->marked.size && !sets->words; i++)
        sets->marks[sets->marked.at[i] / 32] = 0;
    sets->marked.size = 0;
}

uint32_t state_sets_finish(StateSets *sets) {
    if (!sets->words) {
        ids_make_set(&sets->marked);
        return intern(&sets->rows, ids_span(sets->marked));
    }
    Arena *arena = sets->rows.arena;
    uint32_t set = intern(&sets->rows, (Span){sets->marks, sets->words});
    if (set == sets->lists.size) {
        sets->marked.size = 0;
        RESERVE(arena, sets->marked, 32 * (size_t)sets->words);
        for (uint32_t word = 0; word < sets->words; word++)
            for (uint32_t bits = sets->marks[word]; bits; bits &= bits - 1)
                sets->marked.at[sets->marked.size++] = 32 * word + (uint32_t)__builtin_ctz(bits);
        PUSH(arena, sets->lists, arena_span(arena, ids_span(sets->marked)));
    }
    return set;
}

bool state_sets_includes(const StateSets *sets, uint32_t set, uint32_t subset) {
    if (!sets->words)
        return set_includes(intern_row(&sets->rows, set), intern_row(&sets->rows, subset));
    const uint32_t *whole = state_sets_bits(sets, set), *part = state_sets_bits(sets, subset);
    uint32_t outside = 0;
    for (uint32_t i = 0; i < sets->words; i++)
        outside |= part[i] & ~whole[i];
    return !outside;
}

static uint32_t combine_lists(StateSets *sets, Span a, Span b, bool either) {
    state_sets_start(sets);
    RESERVE(sets->rows.arena, sets->marked, (size_t)a.size + b.size + 1);
    uint32_t *out = sets->marked.at, size = 0;
    for (uint32_t i = 0, j = 0; i < a.size || j < b.size;) {
        uint32_t left = i < a.size ? a.at[i] : NONE, right = j < b.size ? b.at[j] : NONE;
        out[size] = min_u32(left, right);
        size += either || left == right;
        i += left <= right;
        j += right <= left;
    }
    context_spend(sets->context, 1 + (a.size + b.size) / 16);
    return intern(&sets->rows, (Span){out, size});
}

static uint32_t combine(StateSets *sets, uint32_t a, uint32_t b, bool either) {
    if (!sets->words)
        return combine_lists(sets, intern_row(&sets->rows, a), intern_row(&sets->rows, b), either);
    const uint32_t *left = state_sets_bits(sets, a), *right = state_sets_bits(sets, b);
    uint32_t *out = sets->marks, words = sets->words, beyond_left = 0;
    for (uint32_t i = 0; i < words; i++) {
        out[i] = either ? left[i] | right[i] : left[i] & right[i];
        beyond_left |= out[i] ^ left[i];
    }
    return beyond_left ? state_sets_finish(sets) : a;
}

uint32_t state_sets_union(StateSets *sets, uint32_t a, uint32_t b) {
    return combine(sets, a, b, true);
}

uint32_t state_sets_intersection(StateSets *sets, uint32_t a, uint32_t b) {
    return combine(sets, a, b, false);
}
