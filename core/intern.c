#include "core/intern.h"

#include "core/context.h"

enum { FIRST_SLOTS = 16 };

static uint64_t stir(uint64_t hash, uint64_t items) {
    hash = (hash ^ items) * UINT64_C(0x9e3779b97f4a7c15);
    return hash ^ hash >> 29;
}

/* A row's hash may not depend on where its head ends, so the items are summed, each with a weight that only
 * its position decides. The products are independent, which keeps long rows quick. */
static uint64_t mix(uint64_t sum, uint32_t position, Span span) {
    for (uint32_t i = 0; i < span.size; i++)
        sum += stir((uint64_t)(position + i + 1) << 32, span.at[i]);
    return sum;
}

static uint32_t hash_row(Span head, Span tail) {
    return (uint32_t)(mix(mix(0, 0, head), head.size, tail) * UINT64_C(0xbf58476d1ce4e5b9) >> 32);
}

static bool row_is(const uint32_t *row, Span head, Span tail) {
    if (*row++ != head.size + tail.size)
        return false;
    for (uint32_t i = 0; i < head.size; i++)
        if (*row++ != head.at[i])
            return false;
    for (uint32_t i = 0; i < tail.size; i++)
        if (*row++ != tail.at[i])
            return false;
    return true;
}

static InternSlot *find_slot(const Interner *interner, uint32_t hash, Span head, Span tail) {
    for (uint32_t i = hash;; i++) {
        InternSlot *slot = &interner->slots[i & (interner->slot_count - 1)];
        if (!slot->successor ||
            (slot->hash == hash && row_is(interner->rows.at[slot->successor - 1], head, tail)))
            return slot;
    }
}

static void grow(Interner *interner) {
    if (interner->slot_count > NONE / 2)
        context_out_of_memory(arena_context(interner->arena));
    uint32_t count = interner->slot_count ? interner->slot_count * 2 : FIRST_SLOTS;
    InternSlot *slots = ALLOC(interner->arena, InternSlot, count);
    for (uint32_t old = 0; old < interner->slot_count; old++) {
        if (!interner->slots[old].successor)
            continue;
        uint32_t i = interner->slots[old].hash & (count - 1);
        while (slots[i].successor)
            i = (i + 1) & (count - 1);
        slots[i] = interner->slots[old];
    }
    arena_release(interner->arena, interner->slots, interner->slot_count * sizeof *slots);
    interner->slots = slots;
    interner->slot_count = count;
}

static uint32_t add_row(Interner *interner, Span head, Span tail) {
    uint32_t *row = ALLOC(interner->arena, uint32_t, (size_t)head.size + tail.size + 1);
    row[0] = head.size + tail.size;
    for (uint32_t i = 0; i < head.size; i++)
        row[1 + i] = head.at[i];
    for (uint32_t i = 0; i < tail.size; i++)
        row[1 + head.size + i] = tail.at[i];
    PUSH(interner->arena, interner->rows, row);
    return interner->rows.size - 1;
}

uint32_t intern_pair(Interner *interner, Span head, Span tail) {
    if (interner->slots_used >= interner->slot_count - interner->slot_count / 4)
        grow(interner);
    uint32_t hash = hash_row(head, tail);
    InternSlot *slot = find_slot(interner, hash, head, tail);
    if (!slot->successor) {
        *slot = (InternSlot){hash, add_row(interner, head, tail) + 1};
        interner->slots_used++;
    }
    return slot->successor - 1;
}

uint32_t intern_anchored(Interner *interner, uint32_t anchor, Span head, Span tail) {
    if (anchor >= interner->anchored.size)
        ids_fill(interner->arena, &interner->anchored, anchor + 1, NONE);
    uint32_t first = interner->anchored.at[anchor];
    if (first == NONE)
        return interner->anchored.at[anchor] = add_row(interner, head, tail);
    return row_is(interner->rows.at[first], head, tail) ? first : intern_pair(interner, head, tail);
}

uint32_t intern(Interner *interner, Span row) {
    return intern_pair(interner, row, EMPTY_SPAN);
}

uint32_t intern_find(const Interner *interner, Span head, Span tail) {
    if (!interner->slot_count)
        return NONE;
    return find_slot(interner, hash_row(head, tail), head, tail)->successor - 1;
}
