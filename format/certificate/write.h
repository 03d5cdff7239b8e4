/* Statements and certificates as bytes, which the arena owns. The bytes do not depend on how symbols and
 * expressions are numbered in memory, nor on expressions that no rule uses. */
#ifndef FORMAT_CERTIFICATE_WRITE_H
#define FORMAT_CERTIFICATE_WRITE_H

#include "format/certificate/certificate.h"
#include "format/digest.h"
#include "format/key.h"

Bytes statement_write(Arena *arena, const Statement *statement);
Digest statement_digest(Context *context, const Statement *statement);

/* A proof that uses a symbol which the statement does not raises ERROR_INTERNAL. Nothing else is checked. */
Bytes certificate_write(Arena *arena, const Certificate *certificate, const Key *key);

#endif
