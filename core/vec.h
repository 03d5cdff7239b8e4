/* Growing arrays in an arena. A zeroed one is empty; it must always grow in the same arena, and growth moves
 * its items. */
#ifndef CORE_VEC_H
#define CORE_VEC_H

#include "core/arena.h"

#define VEC(type)                                                                                            \
    struct {                                                                                                 \
        type *at;                                                                                            \
        uint32_t size, capacity;                                                                             \
    }

typedef VEC(uint32_t) Ids;

void *vec_grow(Arena *arena, void *items, uint32_t *capacity, size_t needed, size_t item_size);

/* Makes room for `count` more items. */
#define RESERVE(arena, vec, count)                                                                           \
    ((size_t)(vec).size + (count) > (vec).capacity                                                           \
         ? (void)((vec).at = vec_grow(arena, (vec).at, &(vec).capacity, (size_t)(vec).size + (count),        \
                                      sizeof *(vec).at))                                                     \
         : (void)0)

/* The item is evaluated before the array grows, so it may itself read or push to the array. */
#define PUSH(arena, vec, ...)                                                                                \
    do {                                                                                                     \
        __typeof__(*(vec).at) pushed_item = __VA_ARGS__;                                                     \
        RESERVE(arena, vec, 1);                                                                              \
        (vec).at[(vec).size++] = pushed_item;                                                                \
    } while (0)

#define POP(vec) ((vec).at[--(vec).size])
#define LAST(vec) ((vec).at[(vec).size - 1])

static inline Span ids_span(Ids ids) {
    return (Span){ids.at, ids.size};
}

/* The items from `start` on. */
static inline Span ids_from(Ids ids, uint32_t start) {
    return start < ids.size ? (Span){ids.at + start, ids.size - start} : EMPTY_SPAN;
}

/* `more` may not lie inside `ids`. */
void ids_append(Arena *arena, Ids *ids, Span more);

/* Lengthens the array with `filler` until it has at least `size` items. */
void ids_fill(Arena *arena, Ids *ids, uint32_t size, uint32_t filler);

/* Sorts and drops repeats: the form in which a span is a set. */
void ids_make_set(Ids *ids);

/* The first position in a sorted span whose item is at least `item`. */
uint32_t span_lower_bound(Span sorted, uint32_t item);
bool set_contains(Span set, uint32_t item);
bool set_includes(Span set, Span subset);
bool sets_meet(Span a, Span b);

/* Lexicographic order. */
int span_compare(Span a, Span b);

/* Steps `digits` to the next choice of one number below each of `sizes`, the last fastest. After the last
 * choice it returns false, with all digits zero. */
bool next_combination(uint32_t *digits, Span sizes);

/* Items 0 to n - 1 grouped by a key, each group in increasing order. */
typedef struct {
    uint32_t *start; /* for each key, and one more */
    uint32_t *items;
} Groups;

/* Puts `items[i]` (or i, where `items` is NULL) in the group `keys.at[i]`. */
Groups group_by(Arena *arena, uint32_t key_count, Span keys, const uint32_t *items);

static inline Span group_of(Groups groups, uint32_t key) {
    return (Span){groups.items + groups.start[key], groups.start[key + 1] - groups.start[key]};
}

#endif
