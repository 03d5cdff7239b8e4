#include "arrays.h"

#include <stdlib.h>
#include <string.h>

void *make_room(Context *context, void *items, uint32_t size, uint32_t *capacity, size_t item_size) {
    if (size < *capacity)
        return items;
    *capacity = 2 * size + 8;
    void *larger = allocate(context, *capacity, item_size);
    return size ? memcpy(larger, items, size * item_size) : larger;
}

void push(Context *context, Ids *ids, uint32_t id) {
    APPEND(context, *ids, id);
}

void push_all(Context *context, Ids *ids, Span more) {
    spend(context, 2 + 2 * (uint64_t)more.size);
    for (uint32_t i = 0; i < more.size; i++)
        push(context, ids, more.at[i]);
}

Span ids_from(const Ids *ids, uint32_t first) {
    return (Span){first ? ids->at + first : ids->at, ids->size - first};
}

uint32_t maximum(uint32_t a, uint32_t b) {
    return a > b ? a : b;
}

static int compare_numbers(const void *left, const void *right) {
    uint32_t a = *(const uint32_t *)left, b = *(const uint32_t *)right;
    return (a > b) - (a < b);
}

int compare_spans(Span left, Span right) {
    for (uint32_t i = 0; i < left.size && i < right.size; i++)
        if (left.at[i] != right.at[i])
            return compare_numbers(&left.at[i], &right.at[i]);
    return compare_numbers(&left.size, &right.size);
}

void sort(Context *context, Ids *ids) {
    if (ids->size < 2)
        return;
    spend(context, 128 * (uint64_t)ids->size);
    qsort(ids->at, ids->size, sizeof *ids->at, compare_numbers);
    uint32_t kept = 1;
    for (uint32_t i = 1; i < ids->size; i++)
        if (ids->at[i] != ids->at[kept - 1])
            ids->at[kept++] = ids->at[i];
    ids->size = kept;
}

Records records_of(const Ids *ids, uint32_t width) {
    return (Records){ids->at, ids->size / width, width};
}

static uint32_t count_below(Context *context, Records records, uint32_t column, uint32_t number) {
    uint32_t below = 0, probes = 0;
    for (uint32_t rest = records.count, half; rest; rest = half, probes++) {
        half = rest / 2;
        below += records.at[(size_t)(below + half) * records.width + column] < number ? rest - half : 0;
    }
    spend(context, 2 + 4 * probes);
    return below;
}

bool contains(Context *context, Span increasing, uint32_t number) {
    uint32_t position = count_below(context, (Records){increasing.at, increasing.size, 1}, 0, number);
    return position < increasing.size && increasing.at[position] == number;
}

Records narrow(Context *context, Records records, uint32_t column, uint32_t number) {
    uint32_t first = count_below(context, records, column, number);
    uint32_t end = count_below(context, records, column, number + 1);
    return (Records){first ? records.at + (size_t)first * records.width : records.at, end - first,
                     records.width};
}

void clear_choices(Choices *choices) {
    choices->options.size = choices->positions.size = choices->chosen.size = 0;
    choices->started = false;
}

void add_options(Context *context, Choices *choices, Span options) {
    APPEND(context, choices->options, options);
    push(context, &choices->positions, 0);
    push(context, &choices->chosen, 0);
}

bool next_choice(Context *context, Choices *choices) {
    const Span *options = choices->options.at;
    uint32_t *positions = choices->positions.at, moving = choices->options.size;
    spend(context, 4 + 4 * (uint64_t)moving);
    while (choices->started && moving && ++positions[moving - 1] == options[moving - 1].size)
        positions[--moving] = 0;
    if (choices->started && !moving)
        return false;
    choices->started = true;
    for (uint32_t i = 0; i < choices->options.size; i++) {
        if (!options[i].size)
            return false;
        choices->chosen.at[i] = options[i].at[positions[i]];
    }
    return true;
}
