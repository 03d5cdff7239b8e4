/* The outer layer of a certificate: the payload's bytes, and the signatures on them. The arena owns the
 * results, which may point into the bytes given. */
#ifndef FORMAT_CERTIFICATE_ENVELOPE_H
#define FORMAT_CERTIFICATE_ENVELOPE_H

#include "core/vec.h"
#include "format/key.h"

typedef struct {
    Bytes payload;
    VEC(Signature) signatures; /* by increasing key */
} Envelope;

/* For a certificate that the checker has accepted. */
Envelope envelope_read(Arena *arena, Bytes certificate);

/* A new certificate: append its payload to the draft, and then finish it. */
Text envelope_start(Arena *arena);
Bytes envelope_finish(Text *draft, const Key *key);

bool envelope_has_signer(const Envelope *envelope, PublicKey signer);

/* The certificate with this key's signature among the others. */
Bytes envelope_sign(Arena *arena, const Envelope *envelope, const Key *key);

#endif
