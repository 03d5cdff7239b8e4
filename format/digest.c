#include "format/digest.h"

#include "format/crypto.h"
#include <limits.h>
#include <openssl/evp.h>
#include <stdlib.h>

Digest digest_of_parts(const Bytes *parts, size_t count) {
    crypto_start();
    Digest digest;
    EVP_MD_CTX *state = EVP_MD_CTX_new();
    bool good = state && EVP_DigestInit_ex(state, EVP_sha256(), NULL);
    for (size_t i = 0; good && i < count; i++)
        good = EVP_DigestUpdate(state, parts[i].at, parts[i].size);
    good = good && EVP_DigestFinal_ex(state, digest.at, NULL);
    EVP_MD_CTX_free(state);
    /* Only a broken libcrypto, or one without a few bytes of memory, fails. No wrong digest may get out. */
    if (!good)
        abort();
    return digest;
}

Digest digest_of(Bytes bytes) {
    return digest_of_parts(&bytes, 1);
}

const char *hex_of(Arena *arena, Bytes bytes) {
    char *text = arena_alloc(arena, 2 * bytes.size + 1, 1);
    for (size_t i = 0; i < bytes.size; i++) {
        text[2 * i] = HEX_DIGITS[(uint8_t)bytes.at[i] >> 4];
        text[2 * i + 1] = HEX_DIGITS[bytes.at[i] & 15];
    }
    return text;
}

const char *base64_of(Arena *arena, Bytes bytes) {
    if (bytes.size > INT_MAX / 2)
        context_out_of_memory(arena_context(arena));
    uint8_t *text = arena_alloc(arena, (bytes.size + 2) / 3 * 4 + 1, 1);
    EVP_EncodeBlock(text, (const uint8_t *)bytes.at, (int)bytes.size);
    return (const char *)text;
}

bool base64_read(Arena *arena, Bytes text, Bytes *bytes) {
    if (text.size % 4 || text.size > INT_MAX / 2)
        return false;
    uint8_t *decoded = arena_alloc(arena, text.size / 4 * 3 + 1, 1);
    int size = EVP_DecodeBlock(decoded, (const uint8_t *)text.at, (int)text.size);
    for (size_t i = 1; i <= 2 && i <= text.size && text.at[text.size - i] == '='; i++)
        size--;
    if (size < 0)
        return false;
    *bytes = (Bytes){(const char *)decoded, (size_t)size};
    return bytes_equal(text, bytes_of(base64_of(arena, *bytes)));
}
