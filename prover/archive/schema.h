/* The tables of an archive. */
#ifndef PROVER_ARCHIVE_SCHEMA_H
#define PROVER_ARCHIVE_SCHEMA_H

#include "prover/archive/database.h"

/* False for an empty file. One of another kind or version raises ERROR_INPUT at `place`. */
bool schema_is_there(Context *context, Database *database, Place place);

/* A NULL origin takes a random name. */
void schema_create(Database *database, const char *origin);

/* Raises ERROR_REJECTED unless SQLite finds the file sound, and the tables are those that schema_create
 * makes. */
void schema_check(Arena *arena, Database *database);

#endif
