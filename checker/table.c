#include "table.h"

/* Each probe is paid for, so rows chosen to collide only use up the limit on work. */
static uint32_t *find_slot(Context *context, const Table *table, Span row) {
    uint64_t hash = row.size;
    for (uint32_t i = 0; i < row.size; i++)
        hash = ((hash ^ hash >> 29) + row.at[i]) * UINT64_C(0x9e3779b97f4a7c15);
    for (hash >>= 32;; hash++) {
        uint32_t *slot = &table->slots[hash & (table->slot_count - 1)];
        spend(context, 16 + row.size);
        const Row *stored = *slot ? &table->rows.at[*slot - 1] : NULL;
        if (!stored || compare_spans((Span){stored->at, stored->size}, row) == 0)
            return slot;
    }
}

uint32_t intern(Context *context, Table *table, Span row) {
    if (row.size == 1 && row.at[0] < table->first)
        return row.at[0];
    if (2 * table->rows.size >= table->slot_count) {
        table->slot_count = table->slot_count ? 4 * table->slot_count : 16;
        table->slots = allocate(context, table->slot_count, sizeof *table->slots);
        for (uint32_t i = 0; i < table->rows.size; i++)
            *find_slot(context, table, (Span){table->rows.at[i].at, table->rows.at[i].size}) = i + 1;
    }
    uint32_t *slot = find_slot(context, table, row);
    if (!*slot) {
        uint32_t start = table->numbers.size;
        push_all(context, &table->numbers, row);
        APPEND(context, table->rows, (Row){ids_from(&table->numbers, start).at, row.size, NONE});
        *slot = table->rows.size;
    }
    return table->first + *slot - 1;
}

Span row_of(const Table *table, const uint32_t *id) {
    if (*id < table->first)
        return (Span){id, 1};
    const Row *row = &table->rows.at[*id - table->first];
    return (Span){row->at, row->size};
}

uint32_t *memo(Context *context, Table *table, Span row) {
    uint32_t id = intern(context, table, row);
    return &table->rows.at[id].memo;
}
