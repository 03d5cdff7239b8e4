/* What an archive records of one certificate. Digests are in hexadecimal. The arena owns the results. */
#ifndef PROVER_ARCHIVE_ENTRY_H
#define PROVER_ARCHIVE_ENTRY_H

#include "prover/verify/check.h"
#include <time.h>

typedef struct {
    const char *name, *digest;
} EntrySource;

typedef struct {
    uint64_t index;     /* in the log, from 0 */
    const char *added;  /* such as 2030-01-31T12:00:00Z */
    const char *digest; /* of the certificate's bytes */

    /* The rest is for finding it, and follows from those bytes. */
    Verdict verdict;
    bool assumes_run;
    const char *statement;
    Bytes request;             /* the note; empty where there is none */
    VEC(const char *) signers; /* fingerprints, increasing */
    VEC(EntrySource) sources;  /* by increasing name */
} Entry;

/* All but the index and the date. */
Entry entry_describe(Arena *arena, const Checked *checked);

/* Whether both say the same of their certificates. */
bool entries_agree(const Entry *a, const Entry *b);

/* The leaf in the log: the digest, a space, the date and a newline. */
Bytes entry_leaf(Arena *arena, const Entry *entry);

/* Sets the digest and the date. False where the bytes are no leaf. */
bool entry_read_leaf(Arena *arena, Bytes leaf, Entry *entry);

const char *date_of(Arena *arena, time_t time);

/* Whether it is a date as an entry has it, or with `allow_day` also one such as 2030-01-31. */
bool date_is_valid(const char *date, bool allow_day);

#endif
