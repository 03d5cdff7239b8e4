/* Checks a certificate's proof, and that its statement is what its sources mean. The arena owns the result.
 * A failure raises ERROR_REJECTED, and a limit ERROR_LIMIT. */
#ifndef PROVER_VERIFY_VERIFY_H
#define PROVER_VERIFY_VERIFY_H

#include "format/request.h"
#include "prover/verify/check.h"

typedef enum {
    SOURCES_UNCHECKED,
    SOURCES_CONFIRMED, /* they give the certificate's statement */
    SOURCES_AFRESH,    /* they give another statement, which has just been proved to have the same verdict */
} SourceStatus;

typedef struct {
    Checked checked;
    SourceStatus status;
    /* The rest is zero while the sources are unchecked. */
    Request request;
    Digest translated; /* of the statement that the sources give */
    Attachments used;  /* the embedded sources that it was read from */
    Arguments notes;   /* sentences that belong with the verdict */
} Verified;

/* Reads nothing but the bytes, and interns nothing in the arena's context. */
Verified verify_certificate(Arena *arena, const char *name, Bytes bytes, const Policy *policy);

/* Requires that the certificate's verdict is also that of `own`, a claim about files on disk which must have
 * the bytes of the embedded ones, under any names. A typecheck claim also stands for a claim of membership,
 * since the same options state both. A file that cannot be read raises ERROR_INPUT. */
void verify_own_files(Arena *arena, const Verified *verified, const Request *own);

#endif
