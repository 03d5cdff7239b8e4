#include "prover/archive/archive.h"

#include "format/file.h"
#include "prover/archive/schema.h"

static Digest get_subtree(void *store, Subtree subtree) {
    const Archive *archive = store;
    Arena *scratch = arena_new(archive->arena);
    Rows rows =
        database_query(archive->database, "SELECT hash FROM subtrees WHERE level = ? AND position = ?",
                       SQL_VALUES(sql_number(subtree.level), sql_number(subtree.index)));
    Bytes bytes = rows_step(rows) ? rows_bytes(scratch, rows, 0) : bytes_of("");
    rows_close(rows);
    if (bytes.size != DIGEST_SIZE)
        database_damaged(archive->database, "the log lacks a hash for entry %ju",
                         (uintmax_t)(subtree.index << subtree.level));
    Digest hash;
    memcpy(hash.at, bytes.at, DIGEST_SIZE);
    arena_free(scratch);
    return hash;
}

static void put_subtree(void *store, Subtree subtree, Digest hash) {
    const Archive *archive = store;
    database_run(
        archive->database, "INSERT INTO subtrees VALUES (?, ?, ?)",
        SQL_VALUES(sql_number(subtree.level), sql_number(subtree.index), sql_blob(digest_bytes(&hash))));
}

static Archive *archive_of(Arena *arena, const char *path, Database *database) {
    Archive *archive = ALLOC(arena, Archive, 1);
    *archive = (Archive){arena, path, database, .origin = "", .tree = {get_subtree, put_subtree, archive}};
    Rows rows = database_query(database,
                               "SELECT origin, (SELECT max(entry) FROM entries) + 1, "
                               "(SELECT max(position) FROM subtrees WHERE level = 0) + 1 FROM log",
                               NULL);
    if (rows_step(rows)) {
        archive->origin = rows_bytes(arena, rows, 0).at;
        archive->size = rows_number(rows, 1);
        if (archive->size != rows_number(rows, 2) || archive->size >= INT64_MAX)
            database_damaged(database, "the last entry is not the last leaf of the log");
    }
    rows_close(rows);
    if (!origin_is_valid(archive->origin))
        database_damaged(database, "the log has no valid name");
    return archive;
}

Archive *archive_open(Arena *arena, const char *path) {
    Context *context = arena_context(arena);
    Place place = {.file = path};
    if (!file_exists(path))
        raise_at(context, place, "there is no such archive; the first `treecert archive add` makes one");
    Database *database = database_open(arena, path, false);
    if (!schema_is_there(context, database, place))
        raise_at(context, place, "the file is empty: no certificate has been added to it");
    return archive_of(arena, path, database);
}

Archive *archive_begin(Arena *arena, const char *path, const char *origin) {
    Context *context = arena_context(arena);
    Place place = {.file = path};
    Database *database = database_open(arena, path, true);
    database_run(database, "BEGIN IMMEDIATE", NULL);
    if (!schema_is_there(context, database, place))
        schema_create(database, origin);
    Archive *archive = archive_of(arena, path, database);
    if (origin && strcmp(origin, archive->origin) != 0)
        raise_at(context, place, "the log is called %s, not %s, and keeps its name", archive->origin, origin);
    return archive;
}

static void insert_entry(Database *database, const Entry *entry, Bytes certificate) {
    SqlValue index = sql_number(entry->index);
    database_run(database, "INSERT INTO entries VALUES (?, ?, ?, ?, ?, ?, ?)",
                 SQL_VALUES(index, sql_text(entry->added), sql_text(entry->digest),
                            sql_number(entry->verdict), sql_number(entry->assumes_run),
                            sql_text(entry->statement), sql_blob(entry->request)));
    database_run(database, "INSERT INTO certificates VALUES (?, ?)",
                 SQL_VALUES(index, sql_blob(certificate)));
    for (uint32_t i = 0; i < entry->signers.size; i++)
        database_run(database, "INSERT INTO signers VALUES (?, ?)",
                     SQL_VALUES(index, sql_text(entry->signers.at[i])));
    for (uint32_t i = 0; i < entry->sources.size; i++)
        database_run(
            database, "INSERT INTO sources VALUES (?, ?, ?)",
            SQL_VALUES(index, sql_text(entry->sources.at[i].name), sql_text(entry->sources.at[i].digest)));
}

bool archive_add(Archive *archive, Entry *entry, Bytes certificate) {
    Arena *scratch = arena_new(archive->arena);
    Indexes known = archive_find(scratch, archive, entry->digest);
    if (known.size) {
        /* To say that it is there is to promise that it can be got. */
        Entry recorded = archive_entry(scratch, archive, known.at[0]);
        archive_certificate(scratch, archive, &recorded);
        entry->index = recorded.index;
        entry->added = arena_string(archive->arena, recorded.added);
    } else {
        entry->index = archive->size++;
        insert_entry(archive->database, entry, certificate);
        merkle_append(&archive->tree, entry->index, merkle_leaf_hash(entry_leaf(scratch, entry)));
    }
    arena_free(scratch);
    return !known.size;
}

void archive_commit(Archive *archive) {
    database_run(archive->database, "COMMIT", NULL);
}

Checkpoint archive_checkpoint(const Archive *archive, const Key *key) {
    return checkpoint_sign(archive->arena, archive->origin, archive->size,
                           merkle_root(&archive->tree, archive->size), key);
}

/* Text with a NUL byte in it would read as one thing here, and be searched as another. */
static const char *text_column(Arena *arena, Rows rows, int column) {
    Bytes bytes = rows_bytes(arena, rows, column);
    if (strlen(bytes.at) != bytes.size)
        database_damaged(rows.database, "a text holds a NUL byte");
    return bytes.at;
}

static void read_signers_and_sources(Arena *arena, Database *database, Entry *entry) {
    const SqlValue *index = SQL_VALUES(sql_number(entry->index));
    Rows rows = database_query(database, "SELECT fingerprint FROM signers WHERE entry = ? ORDER BY 1", index);
    while (rows_step(rows))
        PUSH(arena, entry->signers, text_column(arena, rows, 0));
    rows = database_query(database, "SELECT name, digest FROM sources WHERE entry = ? ORDER BY 1", index);
    while (rows_step(rows))
        PUSH(arena, entry->sources, (EntrySource){text_column(arena, rows, 0), text_column(arena, rows, 1)});
}

Entry archive_entry(Arena *arena, const Archive *archive, uint64_t index) {
    Database *database = archive->database;
    Rows rows = database_query(
        database,
        "SELECT added, digest, verdict, assumes_run, statement, request FROM entries WHERE entry = ?",
        SQL_VALUES(sql_number(index)));
    if (!rows_step(rows))
        database_damaged(database, "entry %ju is missing", (uintmax_t)index);
    Entry entry = {.index = index,
                   .added = text_column(arena, rows, 0),
                   .digest = text_column(arena, rows, 1),
                   .verdict = rows_number(rows, 2) ? VERDICT_REFUTED : VERDICT_PROVED,
                   .assumes_run = rows_number(rows, 3),
                   .statement = text_column(arena, rows, 4),
                   .request = rows_bytes(arena, rows, 5)};
    bool well_formed = rows_number(rows, 2) <= VERDICT_REFUTED && date_is_valid(entry.added, false);
    read_signers_and_sources(arena, database, &entry);
    Digest in_log = archive->tree.get(archive->tree.store, (Subtree){0, index});
    rows_close(rows);
    if (!well_formed || !digest_equal(merkle_leaf_hash(entry_leaf(arena, &entry)), in_log))
        database_damaged(database, "entry %ju is not the one in the log", (uintmax_t)index);
    return entry;
}

Bytes archive_certificate(Arena *arena, const Archive *archive, const Entry *entry) {
    Rows rows = database_query(archive->database, "SELECT bytes FROM certificates WHERE entry = ?",
                               SQL_VALUES(sql_number(entry->index)));
    if (!rows_step(rows))
        database_damaged(archive->database, "the certificate of entry %ju is missing",
                         (uintmax_t)entry->index);
    Bytes bytes = rows_bytes(arena, rows, 0);
    rows_close(rows);
    if (strcmp(digest_hex(arena, digest_of(bytes)), entry->digest) != 0)
        database_damaged(archive->database, "the certificate of entry %ju does not have its digest",
                         (uintmax_t)entry->index);
    return bytes;
}

static Indexes indexes_of(Arena *arena, Rows rows) {
    Indexes indexes = {0};
    while (rows_step(rows))
        PUSH(arena, indexes, rows_number(rows, 0));
    return indexes;
}

Indexes archive_find(Arena *arena, const Archive *archive, const char *digest_prefix) {
    /* The plus sign keeps SQLite to the index of digests, and `g` comes after every hexadecimal digit. */
    const char *sql =
        "SELECT entry FROM entries WHERE digest >= ?1 AND digest < ?1 || 'g' AND +entry < ?2 LIMIT 2";
    return indexes_of(arena, database_query(archive->database, sql,
                                            SQL_VALUES(sql_text(digest_prefix), sql_number(archive->size))));
}

Indexes archive_select(Arena *arena, const Archive *archive, const Filter *filter) {
    const char *sql =
        "SELECT entry FROM entries e WHERE entry < ?1 AND (?2 IS NULL OR verdict = ?2) "
        "AND (?3 IS NULL OR EXISTS (SELECT 1 FROM signers WHERE entry = e.entry "
        "    AND instr(fingerprint, ?3) = 1)) "
        "AND (?4 IS NULL OR EXISTS (SELECT 1 FROM sources s WHERE entry = e.entry "
        "    AND (s.digest = ?4 OR name = ?4 OR substr(name, -length(?4) - 1) = '/' || ?4))) "
        "AND (?5 IS NULL OR instr(digest, ?5) = 1 OR instr(statement, ?5) = 1 "
        "    OR EXISTS (SELECT 1 FROM sources s WHERE entry = e.entry AND instr(s.digest, ?5) = 1)) "
        "AND (?6 IS NULL OR added >= ?6) AND (?7 IS NULL OR substr(added, 1, length(?7)) <= ?7) "
        "ORDER BY entry";
    const SqlValue *values =
        SQL_VALUES(sql_number(archive->size), filter->verdict ? sql_number(*filter->verdict) : sql_text(NULL),
                   sql_text(filter->signer), sql_text(filter->source), sql_text(filter->digest),
                   sql_text(filter->since), sql_text(filter->until));
    return indexes_of(arena, database_query(archive->database, sql, values));
}
