#include "prover/archive/database.h"

#include "prover/archive/libsqlite.h"

enum { LOCK_WAIT_SECONDS = 600 };

typedef struct {
    const char *sql;
    sqlite3_stmt *statement;
} Compiled;

struct Database {
    Arena *arena;
    const char *path;
    sqlite3 *connection;
    VEC(Compiled) compiled;
};

static void close_database(void *object) {
    const Database *database = object;
    for (uint32_t i = 0; i < database->compiled.size; i++)
        sqlite3_finalize(database->compiled.at[i].statement);
    sqlite3_close(database->connection);
}

_Noreturn void database_damaged(const Database *database, const char *format, ...) {
    Text cause = {.arena = database->arena};
    va_list arguments;
    va_start(arguments, format);
    text_vprintf(&cause, format, arguments);
    va_end(arguments);
    raise_error(arena_context(database->arena), ERROR_REJECTED, "%s is damaged or was edited: %s",
                database->path, text_string(&cause));
}

static _Noreturn void fail(const Database *database, int code) {
    Context *context = arena_context(database->arena);
    Place place = {.file = database->path};
    const char *message = sqlite3_errmsg(database->connection);
    int cause = sqlite3_system_errno(database->connection);
    switch (code) {
    case SQLITE_NOMEM:
        context_out_of_memory(context);
    case SQLITE_NOTADB:
        raise_at(context, place, "this is not a treecert archive");
    case SQLITE_BUSY:
        raise_at(context, place, "another program has kept the archive locked for %d s", LOCK_WAIT_SECONDS);
    case SQLITE_TOOBIG:
        raise_at(context, place, "an archive holds no certificate above %d bytes",
                 sqlite3_limit(database->connection, SQLITE_LIMIT_LENGTH, -1));
    /* All statements are constants that suit a sound archive. */
    case SQLITE_ERROR:
    case SQLITE_CORRUPT:
    case SQLITE_CONSTRAINT:
    case SQLITE_MISMATCH:
        database_damaged(database, "%s", message);
    default:
        raise_at(context, place, "%s%s%s", message, cause ? ": " : "", cause ? strerror(cause) : "");
    }
}

static void require(const Database *database, int code) {
    if (code != SQLITE_OK)
        fail(database, code);
}

Database *database_open(Arena *arena, const char *path, bool create) {
    Database *database = ALLOC(arena, Database, 1);
    *database = (Database){.arena = arena, .path = path};
    arena_defer(arena, close_database, database);
    /* To SQLite, names such as ":memory:" and "file:x" are not files. */
    const char *name = *path == '/' ? path : arena_printf(arena, "./%s", path);
    /* A reader may have to undo a write that was cut off. A file that cannot be written still opens. */
    int flags = SQLITE_OPEN_READWRITE | SQLITE_OPEN_NOMUTEX | (create ? SQLITE_OPEN_CREATE : 0);
    require(database, sqlite3_open_v2(name, &database->connection, flags, NULL));
    sqlite3 *connection = database->connection;
    require(database, sqlite3_busy_timeout(connection, LOCK_WAIT_SECONDS * 1000));
    require(database, sqlite3_db_config(connection, SQLITE_DBCONFIG_DEFENSIVE, 1, NULL));
    static const int refused[] = {SQLITE_DBCONFIG_TRUSTED_SCHEMA, SQLITE_DBCONFIG_ENABLE_TRIGGER,
                                  SQLITE_DBCONFIG_ENABLE_VIEW};
    for (size_t i = 0; i < COUNT_OF(refused); i++)
        require(database, sqlite3_db_config(connection, refused[i], 0, NULL));
    database_run(database, "PRAGMA cell_size_check = ON", NULL);
    /* Deleting the journal is the commit, and only EXTRA flushes that too. */
    database_run(database, "PRAGMA synchronous = EXTRA", NULL);
    return database;
}

static sqlite3_stmt *compile(Database *database, const char *sql) {
    for (uint32_t i = 0; i < database->compiled.size; i++)
        if (database->compiled.at[i].sql == sql)
            return database->compiled.at[i].statement;
    RESERVE(database->arena, database->compiled, 1);
    sqlite3_stmt *statement = NULL;
    require(database, sqlite3_prepare_v2(database->connection, sql, -1, &statement, NULL));
    PUSH(database->arena, database->compiled, (Compiled){sql, statement});
    return statement;
}

static int bind_value(sqlite3_stmt *statement, int parameter, SqlValue value) {
    const char *at = value.bytes.at ? value.bytes.at : "";
    switch (value.kind) {
    case SQL_NUMBER:
        return sqlite3_bind_int64(statement, parameter, (sqlite3_int64)value.number);
    case SQL_TEXT:
        return sqlite3_bind_text64(statement, parameter, at, value.bytes.size, SQLITE_STATIC, SQLITE_UTF8);
    case SQL_BLOB:
        return sqlite3_bind_blob64(statement, parameter, at, value.bytes.size, SQLITE_STATIC);
    default:
        return sqlite3_bind_null(statement, parameter);
    }
}

Rows database_query(Database *database, const char *sql, const SqlValue *values) {
    Rows rows = {database, compile(database, sql)};
    rows_close(rows);
    for (int i = 0; values && i < sqlite3_bind_parameter_count(rows.statement); i++)
        require(database, bind_value(rows.statement, i + 1, values[i]));
    return rows;
}

void database_run(Database *database, const char *sql, const SqlValue *values) {
    Rows rows = database_query(database, sql, values);
    while (rows_step(rows))
        continue;
}

uint64_t database_number(Database *database, const char *sql, const SqlValue *values) {
    Rows rows = database_query(database, sql, values);
    uint64_t number = rows_step(rows) ? rows_number(rows, 0) : 0;
    rows_close(rows);
    return number;
}

bool rows_step(Rows rows) {
    int code = sqlite3_step(rows.statement);
    if (code != SQLITE_ROW && code != SQLITE_DONE)
        fail(rows.database, code);
    return code == SQLITE_ROW;
}

void rows_close(Rows rows) {
    sqlite3_reset(rows.statement);
}

uint64_t rows_number(Rows rows, int column) {
    return (uint64_t)sqlite3_column_int64(rows.statement, column);
}

Bytes rows_bytes(Arena *arena, Rows rows, int column) {
    const void *at = sqlite3_column_blob(rows.statement, column);
    size_t size = (size_t)sqlite3_column_bytes(rows.statement, column);
    if (size && !at)
        context_out_of_memory(arena_context(arena));
    return (Bytes){arena_copy(arena, at ? at : "", size), size};
}
