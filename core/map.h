/* A hash table from a pair of indexes to an index. The arena owns it. */
#ifndef CORE_MAP_H
#define CORE_MAP_H

#include "core/arena.h"

typedef struct {
    uint32_t first, second;
    uint32_t successor; /* the value plus one, or zero where the slot is free */
} MapSlot;

/* Start one as (Map){.arena = arena}. */
typedef struct {
    Arena *arena;
    MapSlot *slots;
    uint32_t size, slot_count;
} Map;

/* NONE where the pair has no value. */
uint32_t map_get(const Map *map, uint32_t first, uint32_t second);

/* `value` may not be NONE. */
void map_put(Map *map, uint32_t first, uint32_t second, uint32_t value);

/* Uses the map as a set of pairs. True where the pair is new. */
bool map_add(Map *map, uint32_t first, uint32_t second);

#endif
