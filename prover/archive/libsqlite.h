/* SQLite, loaded at its first use: see format/library.h. */
#ifndef PROVER_ARCHIVE_LIBSQLITE_H
#define PROVER_ARCHIVE_LIBSQLITE_H

#include "format/library.h"
#include <sqlite3.h>

#define sqlite3_bind_blob64 FROM_LIBRARY(LIBSQLITE_SONAME, sqlite3_bind_blob64)
#define sqlite3_bind_int64 FROM_LIBRARY(LIBSQLITE_SONAME, sqlite3_bind_int64)
#define sqlite3_bind_null FROM_LIBRARY(LIBSQLITE_SONAME, sqlite3_bind_null)
#define sqlite3_bind_parameter_count FROM_LIBRARY(LIBSQLITE_SONAME, sqlite3_bind_parameter_count)
#define sqlite3_bind_text64 FROM_LIBRARY(LIBSQLITE_SONAME, sqlite3_bind_text64)
#define sqlite3_busy_timeout FROM_LIBRARY(LIBSQLITE_SONAME, sqlite3_busy_timeout)
#define sqlite3_close FROM_LIBRARY(LIBSQLITE_SONAME, sqlite3_close)
#define sqlite3_column_blob FROM_LIBRARY(LIBSQLITE_SONAME, sqlite3_column_blob)
#define sqlite3_column_bytes FROM_LIBRARY(LIBSQLITE_SONAME, sqlite3_column_bytes)
#define sqlite3_column_int64 FROM_LIBRARY(LIBSQLITE_SONAME, sqlite3_column_int64)
#define sqlite3_db_config FROM_LIBRARY(LIBSQLITE_SONAME, sqlite3_db_config)
#define sqlite3_errmsg FROM_LIBRARY(LIBSQLITE_SONAME, sqlite3_errmsg)
#define sqlite3_finalize FROM_LIBRARY(LIBSQLITE_SONAME, sqlite3_finalize)
#define sqlite3_limit FROM_LIBRARY(LIBSQLITE_SONAME, sqlite3_limit)
#define sqlite3_open_v2 FROM_LIBRARY(LIBSQLITE_SONAME, sqlite3_open_v2)
#define sqlite3_prepare_v2 FROM_LIBRARY(LIBSQLITE_SONAME, sqlite3_prepare_v2)
#define sqlite3_reset FROM_LIBRARY(LIBSQLITE_SONAME, sqlite3_reset)
#define sqlite3_step FROM_LIBRARY(LIBSQLITE_SONAME, sqlite3_step)
#define sqlite3_system_errno FROM_LIBRARY(LIBSQLITE_SONAME, sqlite3_system_errno)

#endif
