/* An SQLite file that may come from a stranger. The arena owns the connection; freeing it rolls back what was
 * not committed. A damaged file raises ERROR_REJECTED, and any other failure ERROR_INPUT. */
#ifndef PROVER_ARCHIVE_DATABASE_H
#define PROVER_ARCHIVE_DATABASE_H

#include "core/context.h"
#include "core/text.h"

typedef struct Database Database;

Database *database_open(Arena *arena, const char *path, bool create);

_Noreturn void database_damaged(const Database *database, const char *format, ...) PRINTF_LIKE(2, 3);

/* A value for one of a statement's parameters. It is borrowed until the statement ends. */
typedef struct {
    enum { SQL_NULL, SQL_NUMBER, SQL_TEXT, SQL_BLOB } kind;
    uint64_t number;
    Bytes bytes;
} SqlValue;

static inline SqlValue sql_number(uint64_t number) {
    return (SqlValue){.kind = SQL_NUMBER, .number = number};
}

/* NULL is SQL's. */
static inline SqlValue sql_text(const char *text) {
    return text ? (SqlValue){.kind = SQL_TEXT, .bytes = bytes_of(text)} : (SqlValue){.kind = SQL_NULL};
}

static inline SqlValue sql_blob(Bytes bytes) {
    return (SqlValue){.kind = SQL_BLOB, .bytes = bytes};
}

#define SQL_VALUES(...) ((const SqlValue[]){__VA_ARGS__})

typedef struct {
    Database *database;
    struct sqlite3_stmt *statement;
} Rows;

/* `sql` is a string constant, since it is compiled once and found again by its address. `values` has one for
 * each parameter. The file stays locked until the rows run out or rows_close is called. */
Rows database_query(Database *database, const char *sql, const SqlValue *values);
void database_run(Database *database, const char *sql, const SqlValue *values);

/* The first column of the first row, or 0. */
uint64_t database_number(Database *database, const char *sql, const SqlValue *values);

bool rows_step(Rows rows);
void rows_close(Rows rows);
uint64_t rows_number(Rows rows, int column);

/* A copy with a NUL byte after it. */
Bytes rows_bytes(Arena *arena, Rows rows, int column);

#endif
