/* The tables of arrays.h. */
#include "arrays.h"

/* Each probe is paid for, so rows chosen to collide only use up the limit on work. */
static uint32_t *find_slot(Check *check, const Table *table, Span row) {
    uint64_t hash = row.size;
    for (uint32_t i = 0; i < row.size; i++)
        hash = ((hash ^ hash >> 29) + row.at[i]) * UINT64_C(0x9e3779b97f4a7c15);
    for (hash >>= 32;; hash++) {
        uint32_t *slot = &table->slots[hash & (table->slot_count - 1)];
        spend(check, 32 + row.size);
        if (!*slot || compare_spans(table->rows.at[*slot - 1].numbers, row) == 0)
            return slot;
    }
}

uint32_t intern(Check *check, Table *table, Span row) {
    if (row.size == 1 && row.at[0] < table->first)
        return row.at[0];
    if (2 * table->rows.size >= table->slot_count) {
        table->slot_count = table->slot_count ? 4 * table->slot_count : 16;
        table->slots = allocate(check, table->slot_count, sizeof *table->slots);
        for (uint32_t i = 0; i < table->rows.size; i++)
            *find_slot(check, table, table->rows.at[i].numbers) = i + 1;
    }
    uint32_t *slot = find_slot(check, table, row);
    if (!*slot) {
        push_all(check, &table->numbers, row);
        APPEND(check, table->rows, (Row){ids_from(table->numbers, table->numbers.size - row.size), NONE});
        *slot = table->rows.size;
    }
    return table->first + *slot - 1;
}

Span row_of(const Table *table, const uint32_t *id) {
    return *id < table->first ? (Span){id, 1} : table->rows.at[*id - table->first].numbers;
}

uint32_t *memo(Check *check, Table *table, Span row) {
    uint32_t id = intern(check, table, row);
    return &table->rows.at[id].memo;
}
