/* Arrays of numbers, and the ways in which the checker searches them. The check owns their memory. */
#ifndef CHECKER_ARRAYS_H
#define CHECKER_ARRAYS_H

#include "check.h"

typedef struct {
    const uint32_t *at;
    uint32_t size;
} Span;

/* Growing leaves the old items in place, so a pointer to an item stays good for reading. */
#define VEC(Item)                                                                                            \
    struct {                                                                                                 \
        Item *at;                                                                                            \
        uint32_t size, capacity;                                                                             \
    }
typedef VEC(uint32_t) Ids;

/* Evaluating the item must not change the vector. */
#define APPEND(check, vec, ...)                                                                              \
    ((vec).at = make_room(check, (vec).at, (vec).size, &(vec).capacity, sizeof *(vec).at),                   \
     (vec).at[(vec).size++] = (__VA_ARGS__))
#define MAX(a, b) ((a) > (b) ? (a) : (b))

INTERNAL void *make_room(Check *check, void *items, uint32_t size, uint32_t *capacity, size_t item_size);
INTERNAL void push(Check *check, Ids *ids, uint32_t id);
INTERNAL void push_all(Check *check, Ids *ids, Span more);
INTERNAL Span ids_from(Ids ids, uint32_t first);
INTERNAL uint32_t highest(Span numbers);           /* 0 for none */
INTERNAL int compare_spans(Span left, Span right); /* lexicographic */
INTERNAL void sort(Check *check, Ids *ids);        /* and drops repeats */
INTERNAL bool contains(Check *check, Span increasing, uint32_t number);

typedef struct {
    const uint32_t *at; /* one record after another, in increasing order */
    uint32_t count, width;
} Records;

/* Those with a number in a column. The records must agree in all earlier columns. */
INTERNAL Records narrow(Check *check, Records all, uint32_t column, uint32_t number);

/* The ways to choose one number from each of some spans. */
typedef struct {
    VEC(Span) options;
    Ids positions, chosen;
    bool started;
} Choices;

/* Steps to the next choice, the last span fastest. After the last it gives false, and drops the options. */
INTERNAL bool next_choice(Check *check, Choices *choices);

typedef struct {
    Span numbers;
    uint32_t memo;
} Row;

/* Gives equal rows equal ids. A row of one number below `first` is not stored: that number is its id. So a
 * state, the set of it alone, and the value of that set alone share an id, and a tree costs no hashing. */
typedef struct {
    uint32_t first;
    VEC(Row) rows;
    uint32_t *slots, slot_count; /* a row's position plus one, or 0 */
    Ids numbers;
} Table;

INTERNAL uint32_t intern(Check *check, Table *table, Span row);
INTERNAL Span row_of(const Table *table, const uint32_t *id); /* may point at the id */

/* A number kept with a row, NONE at first, where `first` is 0. The next new row may move it. */
INTERNAL uint32_t *memo(Check *check, Table *table, Span row);

#endif
