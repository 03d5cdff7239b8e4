/* SHA-256 digests, and bytes as hexadecimal or base64 text. The arena owns the results. */
#ifndef FORMAT_DIGEST_H
#define FORMAT_DIGEST_H

#include "core/statement.h"

typedef struct {
    uint8_t at[DIGEST_SIZE];
} Digest;

Digest digest_of(Bytes bytes);

/* The digest of the parts, one after the other. */
Digest digest_of_parts(const Bytes *parts, size_t count);

static inline Bytes digest_bytes(const Digest *digest) {
    return (Bytes){(const char *)digest->at, DIGEST_SIZE};
}

static inline bool digest_equal(Digest a, Digest b) {
    return memcmp(a.at, b.at, DIGEST_SIZE) == 0;
}

#define HEX_DIGITS "0123456789abcdef"

enum { HEX_DIGEST_SIZE = 2 * DIGEST_SIZE };

/* In lower case. */
const char *hex_of(Arena *arena, Bytes bytes);

static inline const char *digest_hex(Arena *arena, Digest digest) {
    return hex_of(arena, digest_bytes(&digest));
}

const char *base64_of(Arena *arena, Bytes bytes);

/* False unless `text` is exactly what base64_of gives for some bytes. */
bool base64_read(Arena *arena, Bytes text, Bytes *bytes);

#endif
