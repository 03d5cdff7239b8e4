#include "arrays.h"

void *make_room(Check *check, void *items, uint32_t size, uint32_t *capacity, size_t item_size) {
    if (size < *capacity)
        return items;
    *capacity = 2 * size + 8;
    void *larger = allocate(check, *capacity, item_size);
    return size ? memcpy(larger, items, size * item_size) : larger;
}

void push(Check *check, Ids *ids, uint32_t id) {
    APPEND(check, *ids, id);
}

void push_all(Check *check, Ids *ids, Span more) {
    spend(check, 2 + 2 * (uint64_t)more.size);
    for (uint32_t i = 0; i < more.size; i++)
        push(check, ids, more.at[i]);
}

Span ids_from(Ids ids, uint32_t first) {
    return (Span){first ? ids.at + first : ids.at, ids.size - first};
}

uint32_t highest(Span numbers) {
    uint32_t most = 0;
    for (uint32_t i = 0; i < numbers.size; i++)
        most = MAX(most, numbers.at[i]);
    return most;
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

void sort(Check *check, Ids *ids) {
    if (ids->size < 2)
        return;
    spend(check, 128 * (uint64_t)ids->size);
    qsort(ids->at, ids->size, sizeof *ids->at, compare_numbers);
    uint32_t kept = 1;
    for (uint32_t i = 1; i < ids->size; i++)
        if (ids->at[i] != ids->at[kept - 1])
            ids->at[kept++] = ids->at[i];
    ids->size = kept;
}

static uint32_t count_below(Check *check, Records all, uint32_t column, uint32_t number) {
    uint32_t below = 0, probes = 0;
    for (uint32_t rest = all.count; rest; rest /= 2, probes++)
        below += all.at[(size_t)(below + rest / 2) * all.width + column] < number ? rest - rest / 2 : 0;
    spend(check, 2 + 4 * probes);
    return below;
}

bool contains(Check *check, Span increasing, uint32_t number) {
    uint32_t position = count_below(check, (Records){increasing.at, increasing.size, 1}, 0, number);
    return position < increasing.size && increasing.at[position] == number;
}

Records narrow(Check *check, Records all, uint32_t column, uint32_t number) {
    enum { FEW = 7 }; /* most runs are no longer */
    uint32_t first = count_below(check, all, column, number);
    Records rest = {first ? all.at + (size_t)first * all.width : all.at, all.count - first, all.width};
    rest.count = rest.count > FEW && rest.at[(size_t)FEW * all.width + column] > number ? FEW : rest.count;
    return (Records){rest.at, count_below(check, rest, column, number + 1), all.width};
}

bool next_choice(Check *check, Choices *choices) {
    const Span *options = choices->options.at;
    uint32_t count = choices->options.size, moving = count, *positions = choices->positions.at;
    spend(check, 8 + 4 * (uint64_t)count);
    while (choices->started && moving && ++positions[moving - 1] == options[moving - 1].size)
        positions[--moving] = 0;
    bool more = !choices->started || moving;
    while (choices->positions.size < count)
        push(check, &choices->positions, 0);
    choices->chosen.size = 0;
    for (uint32_t i = 0; i < count && (more = more && options[i].size); i++)
        push(check, &choices->chosen, options[i].at[choices->positions.at[i]]);
    choices->options.size = more ? count : 0;
    return choices->started = more;
}
