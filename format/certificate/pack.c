#include "format/certificate/pack.h"

#include "core/context.h"

enum { CHUNK_SIZE = 4096, LONGEST_ITEM = 5 };

/* msgpack-c writes here and not to a Text, since growing one may raise an error through its frames. */
typedef struct {
    size_t size;
    char at[CHUNK_SIZE];
} Chunk;

static inline int chunk_add(void *object, const char *bytes, size_t size) {
    Chunk *chunk = object;
    memcpy(chunk->at + chunk->size, bytes, size);
    chunk->size += size;
    return 0;
}

static void pack_head(Text *out, int (*pack)(msgpack_packer *, size_t), size_t size) {
    if (size > UINT32_MAX)
        raise_error(arena_context(out->arena), ERROR_LIMIT, "the certificate would be larger than 4 GB");
    Chunk chunk;
    chunk.size = 0;
    pack(&(msgpack_packer){&chunk, chunk_add}, size);
    text_append(out, (Bytes){chunk.at, chunk.size});
}

void pack_array(Text *out, uint32_t count) {
    pack_head(out, msgpack_pack_array, count);
}

void pack_string(Text *out, Bytes string) {
    pack_head(out, msgpack_pack_str, string.size);
    text_append(out, string);
}

void pack_binary_head(Text *out, size_t size) {
    pack_head(out, msgpack_pack_bin, size);
}

void pack_binary(Text *out, Bytes bytes) {
    pack_binary_head(out, bytes.size);
    text_append(out, bytes);
}

/* It leaves room for the longest head, so only a short binary has to move. */
size_t pack_binary_open(Text *out) {
    size_t opened = out->size;
    pack_binary_head(out, UINT32_MAX);
    return opened;
}

void pack_binary_close(Text *out, size_t opened) {
    size_t size = out->size - opened - LONGEST_ITEM;
    Text head = {.arena = out->arena};
    pack_binary_head(&head, size);
    char *at = memcpy(out->at + opened, head.at, head.size);
    if (head.size < LONGEST_ITEM)
        memmove(at + head.size, at + LONGEST_ITEM, size);
    text_cut(out, opened + head.size + size);
}

static void pack_constant(Text *out, int (*pack)(msgpack_packer *)) {
    Chunk chunk;
    chunk.size = 0;
    pack(&(msgpack_packer){&chunk, chunk_add});
    text_append(out, (Bytes){chunk.at, chunk.size});
}

void pack_bool(Text *out, bool truth) {
    pack_constant(out, truth ? msgpack_pack_true : msgpack_pack_false);
}

void pack_nil(Text *out) {
    pack_constant(out, msgpack_pack_nil);
}

static void pack_numbers(Text *out, Span numbers) {
    Chunk chunk;
    while (numbers.size) {
        Span batch = flat_take(&numbers, min_u32(numbers.size, CHUNK_SIZE / LONGEST_ITEM));
        chunk.size = 0;
        for (uint32_t i = 0; i < batch.size; i++)
            msgpack_pack_uint32(&(msgpack_packer){&chunk, chunk_add}, batch.at[i]);
        text_append(out, (Bytes){chunk.at, chunk.size});
    }
}

void pack_number(Text *out, uint32_t number) {
    pack_numbers(out, SPAN(number));
}

void pack_flat(Text *out, Span numbers) {
    pack_array(out, numbers.size);
    pack_numbers(out, numbers);
    context_spend(arena_context(out->arena), numbers.size / 8);
}

static void free_unpacked(void *unpacked) {
    msgpack_unpacked_destroy(unpacked);
}

Packed unpack(Arena *arena, Bytes bytes) {
    msgpack_unpacked *unpacked = ALLOC(arena, msgpack_unpacked, 1);
    arena_defer(arena, free_unpacked, unpacked);
    if (msgpack_unpack_next(unpacked, bytes.at, bytes.size, NULL) != MSGPACK_UNPACK_SUCCESS)
        context_out_of_memory(arena_context(arena));
    return unpacked->data;
}

Span packed_flat(Arena *arena, Packed array) {
    uint32_t *numbers = ALLOC(arena, uint32_t, packed_count(array));
    for (uint32_t i = 0; i < packed_count(array); i++)
        numbers[i] = packed_number(packed_item(array, i));
    return (Span){numbers, packed_count(array)};
}
