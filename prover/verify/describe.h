/* What a certificate says of itself, as text on one line. The arena owns the results. */
#ifndef PROVER_VERIFY_DESCRIBE_H
#define PROVER_VERIFY_DESCRIBE_H

#include "format/request.h"

/* False where the note is malformed, or states no whole claim. */
bool request_of_note(Arena *arena, Bytes note, Request *request);

/* An argument of a command line, cut short if need be, and quoted as in a shell unless it is plain. */
const char *describe_argument(Arena *arena, const char *argument);

/* The words after `treecert` that state the claim. */
const char *describe_request(Arena *arena, const Request *request);

/* "typecheck", "never" or "member". */
const char *claim_word(ClaimKind kind);

#endif
