/* msgpack-c's unpacker allocates by the claimed length and accepts long forms. So the reader only guesses the
 * number in the next item's head, has msgpack-c pack the head that it expects, and requires those bytes. */
#include "reader.h"

#include <msgpack.h>

static Bytes read_bytes(Check *check, size_t size) {
    require(check, size <= check->unread.size, "the bytes end too early");
    check->unread = (Bytes){check->unread.at + size, check->unread.size - size};
    return (Bytes){check->unread.at - size, size};
}

static uint32_t guess_number(Bytes next) {
    static const uint8_t widths[256] = {[0xc4] = 1, 2, 4, [0xcc] = 1, 2, 4, [0xd9] = 1, 2, 4, 2, 4};
    uint32_t tag = next.size ? *next.at : 0, number = 0;
    for (size_t i = 1; i <= widths[tag] && i < next.size; i++)
        number = number << 8 | next.at[i];
    return widths[tag] ? number : tag < 0x80 ? tag : tag < 0xa0 ? tag & 0x0f : tag & 0x1f;
}

static inline int expect_head(void *check, const char *head, size_t size) {
    require(check, !memcmp(read_bytes(check, size).at, head, size), "a wrong type, or a long form");
    return 0;
}

bool read_nil(Check *check) {
    return read_bytes(check, check->unread.size && *check->unread.at == 0xc0).size;
}

bool read_bool(Check *check) {
    bool is_true = guess_number(check->unread) & 1;
    (is_true ? msgpack_pack_true : msgpack_pack_false)(&(msgpack_packer){check, expect_head});
    return is_true;
}

uint32_t read_number(Check *check) {
    uint32_t number = guess_number(check->unread);
    msgpack_pack_uint32(&(msgpack_packer){check, expect_head}, number);
    require(check, number != NONE, "a number is too large");
    return number;
}

static uint32_t read_size(Check *check, int (*pack)(msgpack_packer *, size_t), uint32_t wanted) {
    uint32_t size = guess_number(check->unread);
    pack(&(msgpack_packer){check, expect_head}, size);
    require(check, wanted == NONE || size == wanted, "an item has the wrong length");
    require(check, size <= check->unread.size, "an item is longer than the bytes left");
    return size;
}

Bytes read_str(Check *check) {
    return read_bytes(check, read_size(check, msgpack_pack_str, NONE));
}

Bytes read_bin(Check *check, uint32_t size) {
    return read_bytes(check, read_size(check, msgpack_pack_bin, size));
}

uint32_t read_array(Check *check, uint32_t count) {
    return read_size(check, msgpack_pack_array, count);
}

Span read_flat(Check *check) {
    uint32_t count = read_array(check, NONE), *numbers = allocate(check, count, sizeof *numbers);
    for (uint32_t i = 0; i < count; i++)
        numbers[i] = read_number(check);
    return (Span){numbers, count};
}

int compare_bytes(Bytes left, Bytes right) {
    int order = memcmp(left.at, right.at, left.size < right.size ? left.size : right.size);
    return order ? order : (left.size > right.size) - (left.size < right.size);
}

uint32_t take(Check *check, Span *flat) {
    require(check, flat->size, "a flat array ends too early");
    flat->size--;
    return *flat->at++;
}

Span take_span(Check *check, Span *flat, uint32_t count, uint32_t bound, const char *fault) {
    for (uint32_t i = 0; i < count; i++)
        take_below(check, flat, bound, fault);
    return (Span){flat->at - count, count};
}

Span increasing_below(Check *check, Span numbers, uint32_t bound, const char *fault) {
    for (uint32_t i = 0; i < numbers.size; i++)
        require(check, numbers.at[i] < bound && (!i || numbers.at[i - 1] < numbers.at[i]), fault);
    return numbers;
}
