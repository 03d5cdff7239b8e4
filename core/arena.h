/* Memory that is freed together. Arenas form a tree under the context's own, and freeing one frees those
 * below it, so an error that unwinds to context_try leaks nothing. Allocation never returns NULL: past the
 * memory limit it raises ERROR_LIMIT. */
#ifndef CORE_ARENA_H
#define CORE_ARENA_H

#include "core/base.h"

/* The root of a context's arenas, or NULL where there is no memory for it. */
Arena *arena_root(Context *context);
Arena *arena_new(Arena *parent);
void arena_free(Arena *arena);
Context *arena_context(const Arena *arena);

/* Zeroed memory for `count` items. */
void *arena_alloc(Arena *arena, size_t count, size_t item_size);
#define ALLOC(arena, type, count) ((type *)arena_alloc(arena, count, sizeof(type)))

/* `count` indexes, each NONE. */
uint32_t *arena_nones(Arena *arena, size_t count);

/* Grows a block of this arena (or NULL), whose exact size was `old_size`. The new part is not zeroed. */
void *arena_grow(Arena *arena, void *block, size_t old_size, size_t new_size);

/* Gives a block back early, where it is large enough to matter. `size` is its exact size. */
void arena_release(Arena *arena, void *block, size_t size);

/* A copy with a NUL byte after it. */
void *arena_copy(Arena *arena, const void *bytes, size_t size);
char *arena_string(Arena *arena, const char *string);
Span arena_span(Arena *arena, Span span);

/* Calls `release(object)` when the arena is freed, latest first: the way to own an object of a library. */
void arena_defer(Arena *arena, void (*release)(void *), void *object);

#endif
