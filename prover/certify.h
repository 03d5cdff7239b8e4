/* From a proof to a signed certificate that the checker has confirmed: the only way to a verdict. The arena
 * owns the result. */
#ifndef PROVER_CERTIFY_H
#define PROVER_CERTIFY_H

#include "format/certificate/write.h"

typedef struct {
    Bytes bytes;
    Digest statement;
} Certified;

/* Raises ERROR_LIMIT where the certificate only passes the checker's limits, and ERROR_INTERNAL where the
 * checker rejects it. Where the bytes will not be kept, `key` may be NULL, and a throwaway key signs. */
Certified certify(Arena *arena, const Certificate *certificate, const Key *key);

#endif
