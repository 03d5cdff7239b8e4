/* msgpack-c's unpacker allocates by the claimed length and accepts long forms. So the reader only guesses the
 * number in the next item's head, has msgpack-c pack the head that it expects, and requires those bytes. */
#include "reader.h"

#include <msgpack.h>
#include <string.h>

static Bytes read_bytes(Reader *reader, size_t size) {
    require(reader->context, size <= reader->rest.size, "the bytes end too early");
    Bytes bytes = {reader->rest.at, size};
    reader->rest = (Bytes){bytes.at + size, reader->rest.size - size};
    return bytes;
}

static uint32_t guess_number(Reader ahead) {
    static const uint8_t widths[256] = {
        [0xc4] = 1, [0xc5] = 2, [0xc6] = 4, [0xcc] = 1, [0xcd] = 2, [0xce] = 4,
        [0xd9] = 1, [0xda] = 2, [0xdb] = 4, [0xdc] = 2, [0xdd] = 4};
    uint8_t tag = *read_bytes(&ahead, 1).at;
    if (!widths[tag])
        return tag < 0x80 ? tag : tag < 0xa0 ? tag & 0x0fU : tag & 0x1fU;
    Bytes digits = read_bytes(&ahead, widths[tag]);
    uint32_t number = 0;
    for (size_t i = 0; i < digits.size; i++)
        number = number << 8 | digits.at[i];
    return number;
}

static inline int expect_head(void *state, const char *head, size_t size) {
    Reader *reader = state;
    require(reader->context, memcmp(read_bytes(reader, size).at, head, size) == 0,
            "an item has the wrong msgpack type, or is not in its shortest form");
    return 0;
}

bool read_nil(Reader *reader) {
    bool is_nil = reader->rest.size && *reader->rest.at == 0xc0;
    read_bytes(reader, is_nil);
    return is_nil;
}

bool read_bool(Reader *reader) {
    bool is_true = guess_number(*reader) & 1;
    (is_true ? msgpack_pack_true : msgpack_pack_false)(&(msgpack_packer){reader, expect_head});
    return is_true;
}

uint32_t read_number(Reader *reader) {
    uint32_t number = guess_number(*reader);
    msgpack_pack_uint32(&(msgpack_packer){reader, expect_head}, number);
    require(reader->context, number != NONE, "a number is too large");
    return number;
}

Bytes read_str(Reader *reader) {
    uint32_t size = guess_number(*reader);
    msgpack_pack_str(&(msgpack_packer){reader, expect_head}, size);
    return read_bytes(reader, size);
}

Bytes read_bin(Reader *reader) {
    uint32_t size = guess_number(*reader);
    msgpack_pack_bin(&(msgpack_packer){reader, expect_head}, size);
    return read_bytes(reader, size);
}

const uint8_t *read_bin_of(Reader *reader, size_t size) {
    Bytes bytes = read_bin(reader);
    require(reader->context, bytes.size == size, "a key, signature or digest has the wrong size");
    return bytes.at;
}

uint32_t read_array(Reader *reader) {
    uint32_t count = guess_number(*reader);
    msgpack_pack_array(&(msgpack_packer){reader, expect_head}, count);
    require(reader->context, count <= reader->rest.size, "an array claims more items than there are bytes");
    return count;
}

void read_array_of(Reader *reader, uint32_t count) {
    require(reader->context, read_array(reader) == count, "an array has the wrong number of fields");
}

Span read_flat(Reader *reader) {
    uint32_t count = read_array(reader), *numbers = allocate(reader->context, count, sizeof *numbers);
    for (uint32_t i = 0; i < count; i++)
        numbers[i] = read_number(reader);
    return (Span){numbers, count};
}

void read_end(const Reader *reader) {
    require(reader->context, !reader->rest.size, "there are trailing bytes");
}

uint32_t take(Context *context, Span *flat) {
    require(context, flat->size, "a flat array ends too early");
    flat->size--;
    return *flat->at++;
}

uint32_t take_below(Context *context, Span *flat, uint32_t bound, const char *fault) {
    uint32_t number = take(context, flat);
    require(context, number < bound, fault);
    return number;
}

Span take_span(Context *context, Span *flat, uint32_t count, uint32_t bound, const char *fault) {
    Span taken = {flat->at, count};
    for (uint32_t i = 0; i < count; i++)
        take_below(context, flat, bound, fault);
    return taken;
}

bool is_increasing(Span numbers) {
    for (uint32_t i = 1; i < numbers.size; i++)
        if (numbers.at[i - 1] >= numbers.at[i])
            return false;
    return true;
}

int compare_bytes(Bytes left, Bytes right) {
    int order = memcmp(left.at, right.at, left.size < right.size ? left.size : right.size);
    return order ? order : (left.size > right.size) - (left.size < right.size);
}
