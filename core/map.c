#include "core/map.h"

#include "core/context.h"

enum { FIRST_SLOTS = 16 };

static MapSlot *find_slot(const Map *map, uint32_t first, uint32_t second) {
    uint64_t hash = ((uint64_t)first << 32 | second) * UINT64_C(0x9e3779b97f4a7c15);
    hash = (hash ^ hash >> 32) * UINT64_C(0xbf58476d1ce4e5b9);
    for (uint32_t i = (uint32_t)(hash >> 32);; i++) {
        MapSlot *slot = &map->slots[i & (map->slot_count - 1)];
        if (!slot->successor || (slot->first == first && slot->second == second))
            return slot;
    }
}

static void grow(Map *map) {
    if (map->slot_count > NONE / 2)
        context_out_of_memory(arena_context(map->arena));
    Map old = *map;
    uint32_t count = old.slot_count ? old.slot_count * 2 : FIRST_SLOTS;
    map->slots = ALLOC(map->arena, MapSlot, count);
    map->slot_count = count;
    for (uint32_t i = 0; i < old.slot_count; i++)
        if (old.slots[i].successor)
            *find_slot(map, old.slots[i].first, old.slots[i].second) = old.slots[i];
    arena_release(map->arena, old.slots, old.slot_count * sizeof *old.slots);
}

uint32_t map_get(const Map *map, uint32_t first, uint32_t second) {
    return map->slot_count ? find_slot(map, first, second)->successor - 1 : NONE;
}

void map_put(Map *map, uint32_t first, uint32_t second, uint32_t value) {
    if (map->size >= map->slot_count - map->slot_count / 4)
        grow(map);
    MapSlot *slot = find_slot(map, first, second);
    map->size += !slot->successor;
    *slot = (MapSlot){first, second, value + 1};
}

bool map_add(Map *map, uint32_t first, uint32_t second) {
    if (map_get(map, first, second) != NONE)
        return false;
    map_put(map, first, second, 0);
    return true;
}
