/* An archive: certificates in one SQLite file, under an append-only Merkle log. docs/archive.md has the
 * tables. The arena owns an archive and what is read from it. Damage raises ERROR_REJECTED.
 *
 * What is there never changes, so a reader needs no transaction: it takes the size once and stays below it,
 * and holds up no writer. */
#ifndef PROVER_ARCHIVE_ARCHIVE_H
#define PROVER_ARCHIVE_ARCHIVE_H

#include "prover/archive/database.h"
#include "prover/archive/entry.h"
#include "prover/archive/merkle.h"

typedef struct {
    Arena *arena;
    const char *path;
    Database *database;
    const char *origin; /* names the log in its checkpoints */
    uint64_t size;      /* when it was opened, and with what has been added since through this handle */
    Merkle tree;
} Archive;

Archive *archive_open(Arena *arena, const char *path);

/* Opens the archive, or makes it, and waits for the other writers. Nothing is kept without archive_commit.
 * `origin` names a new log, and must be that of an old one; NULL takes a random name, or any. */
Archive *archive_begin(Arena *arena, const char *path, const char *origin);

/* Appends the entry, whose index it sets. Where the certificate is there already, it returns false, and sets
 * the index and date to those on record. */
bool archive_add(Archive *archive, Entry *entry, Bytes certificate);

/* Returns once all is on disk. */
void archive_commit(Archive *archive);

/* `index` is below the size. The entry is the one in the log, and the bytes have its digest. */
Entry archive_entry(Arena *arena, const Archive *archive, uint64_t index);
Bytes archive_certificate(Arena *arena, const Archive *archive, const Entry *entry);

/* Signs the root of the log as it is stored. */
Checkpoint archive_checkpoint(const Archive *archive, const Key *key);

typedef VEC(uint64_t) Indexes;

/* The first two entries whose certificate's digest begins so. */
Indexes archive_find(Arena *arena, const Archive *archive, const char *digest_prefix);

/* NULL sets no condition. */
typedef struct {
    const Verdict *verdict;
    const char *signer;        /* the start of a fingerprint */
    const char *source;        /* a source's name, its last components, or its digest */
    const char *digest;        /* the start of that of the certificate, the statement or a source */
    const char *since, *until; /* the start of a date; both ends count */
} Filter;

Indexes archive_select(Arena *arena, const Archive *archive, const Filter *filter);

#endif
