#include "core/vec.h"

#include "core/context.h"
#include <stdlib.h>
#include <string.h>

enum { FIRST_CAPACITY = 4, SHORT_SORT = 24 };

void *vec_grow(Arena *arena, void *items, uint32_t *capacity, size_t needed, size_t item_size) {
    if (needed >= NONE)
        context_out_of_memory(arena_context(arena));
    size_t grown = *capacity ? (size_t)*capacity * 2 : FIRST_CAPACITY;
    if (grown < needed || grown >= NONE)
        grown = needed;
    items = arena_grow(arena, items, *capacity * item_size, grown * item_size);
    *capacity = (uint32_t)grown;
    return items;
}

void ids_append(Arena *arena, Ids *ids, Span more) {
    if (!more.size)
        return;
    RESERVE(arena, *ids, more.size);
    memcpy(ids->at + ids->size, more.at, more.size * sizeof *more.at);
    ids->size += more.size;
}

void ids_fill(Arena *arena, Ids *ids, uint32_t size, uint32_t filler) {
    if (size <= ids->size)
        return;
    RESERVE(arena, *ids, size - ids->size);
    while (ids->size < size)
        ids->at[ids->size++] = filler;
}

static void sort_by_insertion(uint32_t *ids, uint32_t size) {
    for (uint32_t i = 1; i < size; i++) {
        uint32_t item = ids[i], j = i;
        for (; j > 0 && ids[j - 1] > item; j--)
            ids[j] = ids[j - 1];
        ids[j] = item;
    }
}

static int compare_ids(const void *a, const void *b) {
    return compare_u32(*(const uint32_t *)a, *(const uint32_t *)b);
}

static void sort_ids(uint32_t *ids, uint32_t size) {
    uint32_t sorted = 1;
    while (sorted < size && ids[sorted - 1] <= ids[sorted])
        sorted++;
    if (sorted + SHORT_SORT < size)
        qsort(ids, size, sizeof *ids, compare_ids);
    else
        sort_by_insertion(ids, size);
}

void ids_make_set(Ids *ids) {
    sort_ids(ids->at, ids->size);
    uint32_t kept = 0;
    for (uint32_t i = 0; i < ids->size; i++)
        if (!kept || ids->at[kept - 1] != ids->at[i])
            ids->at[kept++] = ids->at[i];
    ids->size = kept;
}

uint32_t span_lower_bound(Span sorted, uint32_t item) {
    uint32_t low = 0, high = sorted.size;
    while (low < high) {
        uint32_t middle = low + (high - low) / 2;
        if (sorted.at[middle] < item)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

bool set_contains(Span set, uint32_t item) {
    uint32_t position = span_lower_bound(set, item);
    return position < set.size && set.at[position] == item;
}

bool set_includes(Span set, Span subset) {
    uint32_t i = 0;
    for (uint32_t j = 0; j < subset.size; j++, i++) {
        if (set.size - i < subset.size - j)
            return false;
        while (i < set.size && set.at[i] < subset.at[j])
            i++;
        if (i == set.size || set.at[i] != subset.at[j])
            return false;
    }
    return true;
}

bool sets_meet(Span a, Span b) {
    Span small = a.size < b.size ? a : b, large = a.size < b.size ? b : a;
    for (uint32_t i = 0; i < small.size; i++)
        if (set_contains(large, small.at[i]))
            return true;
    return false;
}

int span_compare(Span a, Span b) {
    for (uint32_t i = 0; i < a.size && i < b.size; i++)
        if (a.at[i] != b.at[i])
            return compare_u32(a.at[i], b.at[i]);
    return compare_u32(a.size, b.size);
}

bool next_combination(uint32_t *digits, Span sizes) {
    for (uint32_t i = sizes.size; i-- > 0;) {
        if (++digits[i] < sizes.at[i])
            return true;
        digits[i] = 0;
    }
    return false;
}

Groups group_by(Arena *arena, uint32_t key_count, Span keys, const uint32_t *items) {
    Groups groups = {ALLOC(arena, uint32_t, (size_t)key_count + 2), ALLOC(arena, uint32_t, keys.size)};
    for (uint32_t i = 0; i < keys.size; i++)
        groups.start[keys.at[i] + 2]++;
    for (uint32_t key = 0; key < key_count; key++)
        groups.start[key + 2] += groups.start[key + 1];
    for (uint32_t i = 0; i < keys.size; i++)
        groups.items[groups.start[keys.at[i] + 1]++] = items ? items[i] : i;
    return groups;
}
