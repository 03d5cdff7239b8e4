#include "tests/support/resign.h"

#include "core/context.h"
#include "format/certificate/envelope.h"

enum { MAGIC_SIZE = 10, BIN8 = 0xc4, ONE_SIGNATURE_SIZE = 102 };

Bytes resigned(Arena *arena, Bytes mutated) {
    static const Key *key;
    if (!key)
        key = key_generate(context_new()->arena);
    size_t start =
        MAGIC_SIZE + (mutated.size > MAGIC_SIZE && (uint8_t)mutated.at[MAGIC_SIZE] == BIN8 ? 2 : 3);
    if (mutated.size <= start + ONE_SIGNATURE_SIZE)
        return bytes_of("");
    Envelope envelope = {.payload = {mutated.at + start, mutated.size - start - ONE_SIGNATURE_SIZE}};
    return envelope_sign(arena, &envelope, key);
}
