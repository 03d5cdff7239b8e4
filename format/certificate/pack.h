/* msgpack, as far as certificates use it. The arena owns what is packed and unpacked. */
#ifndef FORMAT_CERTIFICATE_PACK_H
#define FORMAT_CERTIFICATE_PACK_H

#include "core/text.h"
#include "core/vec.h"
#include <msgpack.h>

/* Each appends to `out`, in the shortest form. */
void pack_array(Text *out, uint32_t count);
void pack_number(Text *out, uint32_t number);
void pack_bool(Text *out, bool truth);
void pack_nil(Text *out);
void pack_string(Text *out, Bytes string);
void pack_binary(Text *out, Bytes bytes);
void pack_flat(Text *out, Span numbers);

/* What precedes the bytes of a binary. */
void pack_binary_head(Text *out, size_t size);

/* A binary whose size is not known yet: append its bytes between the two calls, and pass what the first gave.
 */
size_t pack_binary_open(Text *out);
void pack_binary_close(Text *out, size_t opened);

typedef msgpack_object Packed;

/* Only for bytes that the checker has accepted: msgpack-c allocates whatever a length asks for, and the
 * functions below take the shape on trust. */
Packed unpack(Arena *arena, Bytes bytes);

static inline uint32_t packed_count(Packed array) {
    return array.via.array.size;
}

static inline Packed packed_item(Packed array, uint32_t position) {
    return array.via.array.ptr[position];
}

static inline bool packed_is_nil(Packed object) {
    return object.type == MSGPACK_OBJECT_NIL;
}

static inline uint32_t packed_number(Packed number) {
    return (uint32_t)number.via.u64;
}

/* Of a string or a binary. */
static inline Bytes packed_bytes(Packed object) {
    return object.type == MSGPACK_OBJECT_STR ? (Bytes){object.via.str.ptr, object.via.str.size}
                                             : (Bytes){object.via.bin.ptr, object.via.bin.size};
}

Span packed_flat(Arena *arena, Packed array);

/* Takes from the front of a flat array. */
static inline Span flat_take(Span *flat, uint32_t count) {
    Span front = {flat->at, count};
    *flat = (Span){flat->at + count, flat->size - count};
    return front;
}

static inline uint32_t flat_next(Span *flat) {
    return *flat_take(flat, 1).at;
}

#endif
