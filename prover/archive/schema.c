#include "prover/archive/schema.h"

#define APPLICATION_ID 0x74726365 /* "trce" */
#define ARCHIVE_VERSION 1
#define QUOTED(text) #text
#define SET_PRAGMA(name, value) "PRAGMA " name " = " QUOTED(value)

/* Part of the format, to the letter: schema_check compares these with what a file holds. */
static const char *const TABLES[] = {
    "CREATE TABLE log (origin TEXT NOT NULL) STRICT",
    "CREATE TABLE entries (entry INTEGER PRIMARY KEY, added TEXT NOT NULL, digest TEXT NOT NULL UNIQUE, "
    "verdict INTEGER NOT NULL, assumes_run INTEGER NOT NULL, statement TEXT NOT NULL, request BLOB NOT NULL) "
    "STRICT",
    "CREATE TABLE certificates (entry INTEGER PRIMARY KEY, bytes BLOB NOT NULL) STRICT",
    "CREATE TABLE signers (entry INTEGER, fingerprint TEXT, PRIMARY KEY (entry, fingerprint)) STRICT, "
    "WITHOUT ROWID",
    "CREATE TABLE sources (entry INTEGER, name TEXT, digest TEXT NOT NULL, PRIMARY KEY (entry, name)) "
    "STRICT, WITHOUT ROWID",
    "CREATE TABLE subtrees (level INTEGER, position INTEGER, hash BLOB NOT NULL, PRIMARY KEY (level, "
    "position)) "
    "STRICT, WITHOUT ROWID",
};

bool schema_is_there(Context *context, Database *database, Place place) {
    if (!database_number(database, "SELECT count(*) FROM sqlite_schema", NULL))
        return false;
    if (database_number(database, "PRAGMA application_id", NULL) != APPLICATION_ID)
        raise_at(context, place, "this is an SQLite file, but not a treecert archive");
    uint64_t version = database_number(database, "PRAGMA user_version", NULL);
    if (version != ARCHIVE_VERSION)
        raise_at(context, place, "the archive is of version %ju, and this release reads version %d",
                 (uintmax_t)version, ARCHIVE_VERSION);
    return true;
}

void schema_create(Database *database, const char *origin) {
    for (size_t i = 0; i < COUNT_OF(TABLES); i++)
        database_run(database, TABLES[i], NULL);
    database_run(database, SET_PRAGMA("application_id", APPLICATION_ID), NULL);
    database_run(database, SET_PRAGMA("user_version", ARCHIVE_VERSION), NULL);
    database_run(database, "INSERT INTO log VALUES (coalesce(?, 'treecert/' || lower(hex(randomblob(16)))))",
                 SQL_VALUES(sql_text(origin)));
}

void schema_check(Arena *arena, Database *database) {
    for (size_t i = 0; i < COUNT_OF(TABLES); i++)
        if (database_number(database, "SELECT count(*) FROM sqlite_schema WHERE sql = ?",
                            SQL_VALUES(sql_text(TABLES[i]))) != 1)
            database_damaged(database, "a table is missing or was redefined");
    Rows rows = database_query(database, "PRAGMA integrity_check(1)", NULL);
    const char *finding = rows_step(rows) ? rows_bytes(arena, rows, 0).at : "no result";
    rows_close(rows);
    if (strcmp(finding, "ok") != 0)
        database_damaged(database, "SQLite reports: %s", finding);
}
