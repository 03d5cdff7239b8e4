/* What the user asked for, in the words of the command line. A certificate keeps it as a note, so that
 * `verify` can load the sources again. A request borrows its strings. */
#ifndef FORMAT_REQUEST_H
#define FORMAT_REQUEST_H

#include "core/statement.h"

typedef VEC(const char *) Arguments;

typedef struct {
    Claim claim;
    Arguments stages;
    const char *from, *to; /* either may be NULL; `to` is also the type of --never */
    Arguments parameters;  /* NAME=VALUE, for the XSLT stages */
} Request;

/* The arena owns the results. Bytes that are no request raise ERROR_REJECTED. */
Bytes request_write(Arena *arena, const Request *request);
Request request_read(Arena *arena, Bytes note);

#endif
