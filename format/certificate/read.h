/* Reading a certificate that the checker has accepted; other bytes must never come here. The arena owns the
 * results, which may point into the bytes given.
 *
 * The checker does not look into sources and notes, so they, and the names of states, may be any bytes. */
#ifndef FORMAT_CERTIFICATE_READ_H
#define FORMAT_CERTIFICATE_READ_H

#include "format/certificate/certificate.h"
#include "format/certificate/envelope.h"

/* All but the types, machines and proof. */
typedef struct {
    Envelope envelope; /* has the signatures */
    Bytes statement;   /* their SHA-256 is the statement's digest */
    Verdict verdict;
    Argument argument;
    Attachments sources, notes;
} Outline;

/* Raises ERROR_REJECTED where a source does not have its digest, or a name holds a NUL byte. */
Outline outline_read(Arena *arena, Bytes certificate);

/* The input of the statement's recorded run, which it must have. Only that tree's symbols are interned. */
Tree outline_recorded_input(Arena *arena, const Outline *outline);

/* Adds the statement's symbols to the context, and marks the fresh ones: so do not load other inputs in the
 * same context afterwards. Every type that is a tree has its `tree`. A machine's state without a name in the
 * notes is called q0, q1 and so on. */
Certificate certificate_read(Arena *arena, const Outline *outline);

#endif
