/* Arrays of numbers, and the ways in which the checker searches them. The context owns their memory. */
#ifndef CHECKER_ARRAYS_H
#define CHECKER_ARRAYS_H

#include "context.h"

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

/* Evaluating the item must not change the vector. */
#define APPEND(context, vec, ...)                                                                            \
    ((vec).at = make_room(context, (vec).at, (vec).size, &(vec).capacity, sizeof *(vec).at),                 \
     (vec).at[(vec).size++] = (__VA_ARGS__))

typedef VEC(uint32_t) Ids;

INTERNAL void *make_room(Context *context, void *items, uint32_t size, uint32_t *capacity, size_t item_size);
INTERNAL void push(Context *context, Ids *ids, uint32_t id);
INTERNAL void push_all(Context *context, Ids *ids, Span more);
INTERNAL Span ids_from(const Ids *ids, uint32_t first);
INTERNAL uint32_t maximum(uint32_t a, uint32_t b);
INTERNAL int compare_spans(Span left, Span right); /* lexicographic */
INTERNAL void sort(Context *context, Ids *ids);    /* and drops repeats */
INTERNAL bool contains(Context *context, Span increasing, uint32_t number);

/* Records of one width, one after another, in increasing order. */
typedef struct {
    const uint32_t *at;
    uint32_t count, width;
} Records;

INTERNAL Records records_of(const Ids *ids, uint32_t width);

/* Those with a number in a column. The records must agree in all earlier columns. */
INTERNAL Records narrow(Context *context, Records records, uint32_t column, uint32_t number);

/* Steps through the ways to choose one number from each of some spans, the last fastest. */
typedef struct {
    VEC(Span) options;
    Ids positions, chosen;
    bool started;
} Choices;

INTERNAL void clear_choices(Choices *choices);
INTERNAL void add_options(Context *context, Choices *choices, Span options);
INTERNAL bool next_choice(Context *context, Choices *choices);

#endif
