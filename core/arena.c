#include "core/arena.h"

#include "core/context.h"
#include <stdalign.h>
#include <stdlib.h>
#include <string.h>

/* Requests of LARGE bytes or more get a block of their own, which can be resized and given back. Under
 * AddressSanitizer all do, so that it sees their bounds. */
#if defined(__has_feature)
#if __has_feature(address_sanitizer)
#define EXACT_BLOCKS
#endif
#endif
#if defined(__SANITIZE_ADDRESS__) || defined(EXACT_BLOCKS)
enum { LARGE = 1 };
#else
enum { LARGE = 2048 };
#endif
enum { FIRST_CHUNK = 4096, LAST_CHUNK = 1 << 18, ALIGNMENT = 8 };

typedef struct Block {
    alignas(max_align_t) struct Block *previous;
    struct Block *next;
    size_t size;
} Block;

typedef struct Deferred {
    struct Deferred *next;
    void (*release)(void *);
    void *object;
} Deferred;

struct Arena {
    Context *context;
    Arena *parent, *first_child, *previous, *next;
    Block *blocks;
    Deferred *deferred;
    Deferred *spare; /* set aside, so that arena_defer owns its object before it can fail */
    Deferred first_deferred;
    char *free_at;
    size_t free_size, chunk_size;
};

Arena *arena_root(Context *context) {
    Arena *arena = calloc(1, sizeof *arena);
    if (arena) {
        arena->context = context;
        arena->spare = &arena->first_deferred;
        arena->chunk_size = FIRST_CHUNK;
    }
    return arena;
}

Arena *arena_new(Arena *parent) {
    Arena *arena = arena_root(parent->context);
    if (!arena)
        context_out_of_memory(parent->context);
    arena->parent = parent;
    arena->next = parent->first_child;
    if (arena->next)
        arena->next->previous = arena;
    parent->first_child = arena;
    return arena;
}

static void free_contents(Arena *arena) {
    for (Arena *child = arena->first_child, *next = NULL; child; child = next) {
        next = child->next;
        free_contents(child);
        free(child);
    }
    for (Deferred *deferred = arena->deferred; deferred; deferred = deferred->next)
        deferred->release(deferred->object);
    for (Block *block = arena->blocks, *next = NULL; block; block = next) {
        next = block->next;
        arena->context->memory_used -= block->size;
        free(block);
    }
}

void arena_free(Arena *arena) {
    if (!arena)
        return;
    free_contents(arena);
    if (arena->previous)
        arena->previous->next = arena->next;
    else if (arena->parent)
        arena->parent->first_child = arena->next;
    if (arena->next)
        arena->next->previous = arena->previous;
    free(arena);
}

Context *arena_context(const Arena *arena) {
    return arena->context;
}

static void require_room(Context *context, size_t size) {
    if (size > context->memory_limit || context->memory_used > context->memory_limit - size)
        context_out_of_memory(context);
}

static void link_block(Arena *arena, Block *block) {
    if (block->previous)
        block->previous->next = block;
    else
        arena->blocks = block;
    if (block->next)
        block->next->previous = block;
}

static void *new_block(Arena *arena, size_t size) {
    require_room(arena->context, size);
    Block *block = calloc(1, sizeof *block + size);
    if (!block)
        context_out_of_memory(arena->context);
    *block = (Block){.next = arena->blocks, .size = size};
    link_block(arena, block);
    arena->context->memory_used += size;
    return block + 1;
}

void *arena_alloc(Arena *arena, size_t count, size_t item_size) {
    size_t size = 0;
    if (__builtin_mul_overflow(count, item_size, &size))
        context_out_of_memory(arena->context);
    if (size >= LARGE)
        return new_block(arena, size);
    size = (size + ALIGNMENT - 1) & ~(size_t)(ALIGNMENT - 1);
    if (size > arena->free_size || !arena->free_at) {
        arena->free_at = new_block(arena, arena->chunk_size);
        arena->free_size = arena->chunk_size;
        if (arena->chunk_size < LAST_CHUNK)
            arena->chunk_size *= 2;
    }
    void *memory = arena->free_at;
    arena->free_at += size;
    arena->free_size -= size;
    return memory;
}

uint32_t *arena_nones(Arena *arena, size_t count) {
    return memset(ALLOC(arena, uint32_t, count), 0xff, count * sizeof(uint32_t));
}

void *arena_grow(Arena *arena, void *block, size_t old_size, size_t new_size) {
    if (old_size < LARGE) {
        void *grown = arena_alloc(arena, new_size, 1);
        return old_size ? memcpy(grown, block, old_size) : grown;
    }
    require_room(arena->context, new_size - old_size);
    Block *moved = realloc((Block *)block - 1, sizeof *moved + new_size);
    if (!moved)
        context_out_of_memory(arena->context);
    moved->size = new_size;
    link_block(arena, moved);
    arena->context->memory_used += new_size - old_size;
    return moved + 1;
}

void arena_release(Arena *arena, void *block, size_t size) {
    if (size < LARGE)
        return;
    Block *header = (Block *)block - 1;
    if (header->previous)
        header->previous->next = header->next;
    else
        arena->blocks = header->next;
    if (header->next)
        header->next->previous = header->previous;
    arena->context->memory_used -= header->size;
    free(header);
}

void *arena_copy(Arena *arena, const void *bytes, size_t size) {
    void *copy = arena_alloc(arena, size + 1, 1);
    return size ? memcpy(copy, bytes, size) : copy;
}

char *arena_string(Arena *arena, const char *string) {
    return arena_copy(arena, string, strlen(string));
}

Span arena_span(Arena *arena, Span span) {
    if (!span.size)
        return EMPTY_SPAN;
    return (Span){memcpy(ALLOC(arena, uint32_t, span.size), span.at, span.size * sizeof *span.at), span.size};
}

void arena_defer(Arena *arena, void (*release)(void *), void *object) {
    Deferred *deferred = arena->spare ? arena->spare : ALLOC(arena, Deferred, 1);
    *deferred = (Deferred){arena->deferred, release, object};
    arena->deferred = deferred;
    arena->spare = NULL;
    arena->spare = ALLOC(arena, Deferred, 1);
}
