/* Gives equal rows of numbers equal ids. The context owns the rows, which never move.
 *
 * A row of one number below `first` is not stored: that number is its id. So a state, the set of that state
 * alone, and the value of that set alone share one id, and a large tree costs no hashing. */
#ifndef CHECKER_TABLE_H
#define CHECKER_TABLE_H

#include "arrays.h"

typedef struct {
    const uint32_t *at;
    uint32_t size;
    uint32_t memo;
} Row;

typedef struct {
    uint32_t first; /* the id of the first row stored */
    VEC(Row) rows;
    uint32_t *slots, slot_count; /* a row's position plus one, or 0 */
    Ids numbers;
} Table;

INTERNAL uint32_t intern(Context *context, Table *table, Span row);
INTERNAL Span row_of(const Table *table, const uint32_t *id); /* may point at the id */

/* A number kept with a row, NONE at first, in a table whose `first` is 0. The next new row may move it. */
INTERNAL uint32_t *memo(Context *context, Table *table, Span row);

#endif
