/* Numbers rows of indexes 0, 1, 2... in order of first sight, so that equal rows get equal numbers. Trees,
 * sets and memo keys are all such rows. The arena owns the rows, and they never move. */
#ifndef CORE_INTERN_H
#define CORE_INTERN_H

#include "core/vec.h"

typedef struct {
    uint32_t hash;
    uint32_t successor; /* the row's number plus one, or zero where the slot is free */
} InternSlot;

/* Start one as (Interner){.arena = arena}. */
typedef struct {
    Arena *arena;
    VEC(const uint32_t *) rows; /* each is its length, then its items */
    InternSlot *slots;
    uint32_t slot_count, slots_used;
    Ids anchored; /* by anchor: the first row that had it, or NONE */
} Interner;

/* A new row gets the number intern_count() had before. */
uint32_t intern(Interner *interner, Span row);

/* The same for the row that is `head` followed by `tail`. */
uint32_t intern_pair(Interner *interner, Span head, Span tail);

/* The same where every row of the interner comes with an anchor: a small number that the row determines, and
 * that few rows share. The first row with each anchor stays out of the hash table, so rows that come in the
 * order of their anchors cause no cache misses. intern_find does not work on such an interner. */
uint32_t intern_anchored(Interner *interner, uint32_t anchor, Span head, Span tail);

/* NONE where the row is new. */
uint32_t intern_find(const Interner *interner, Span head, Span tail);

static inline uint32_t intern_count(const Interner *interner) {
    return interner->rows.size;
}

static inline Span intern_row(const Interner *interner, uint32_t number) {
    const uint32_t *row = interner->rows.at[number];
    return (Span){row + 1, row[0]};
}

/* A row without its first `skip` items. */
static inline Span intern_tail(const Interner *interner, uint32_t number, uint32_t skip) {
    Span row = intern_row(interner, number);
    return (Span){row.at + skip, row.size - skip};
}

#endif
