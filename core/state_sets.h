/* Numbered sets of the states of one type; equal sets have equal numbers. Each is a sorted list, and where
 * the type is small enough also a bit vector, on which the operations then work. The arena owns them. */
#ifndef CORE_STATE_SETS_H
#define CORE_STATE_SETS_H

#include "core/automaton.h"

/* The number of the empty set. */
enum { NO_STATES = 0 };

typedef struct {
    Context *context;
    uint32_t words;  /* of a bit vector; 0 where sets have none */
    Interner rows;   /* the bit vectors, or else the lists */
    VEC(Span) lists; /* beside bit vectors */
    uint32_t *marks; /* the set being built, as bits */
    Ids marked;      /* and, where state_sets_mark added to it, as a list in no order */
} StateSets;

StateSets state_sets_new(Arena *arena, const Automaton *type);

static inline Span state_sets_list(const StateSets *sets, uint32_t set) {
    return sets->words ? sets->lists.at[set] : intern_row(&sets->rows, set);
}

/* Only where there are bit vectors. */
static inline const uint32_t *state_sets_bits(const StateSets *sets, uint32_t set) {
    return intern_row(&sets->rows, set).at;
}

static inline uint32_t bit_at(const uint32_t *bits, uint32_t position) {
    return bits[position / 32] >> position % 32 & 1;
}

static inline void bit_set(uint32_t *bits, uint32_t position) {
    bits[position / 32] |= UINT32_C(1) << position % 32;
}

/* Builds a set: start, mark each state, finish. With bit vectors, bit_set on `marks` marks a state too. */
void state_sets_start(StateSets *sets);
uint32_t state_sets_finish(StateSets *sets);

static inline void state_sets_mark(StateSets *sets, uint32_t state) {
    if (!bit_at(sets->marks, state)) {
        PUSH(sets->rows.arena, sets->marked, state);
        bit_set(sets->marks, state);
    }
}

bool state_sets_includes(const StateSets *sets, uint32_t set, uint32_t subset);
uint32_t state_sets_union(StateSets *sets, uint32_t a, uint32_t b);
uint32_t state_sets_intersection(StateSets *sets, uint32_t a, uint32_t b);

#endif
