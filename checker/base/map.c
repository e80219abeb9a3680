#include "base/map.h"

#include <stdint.h>

typedef struct MapSlot {
    const void *key;
    void *value;
} MapSlot;

static MapSlot *find_slot(const Map *map, const void *key)
{
    size_t index = (size_t)(((uint64_t)(uintptr_t)key * 0x9E3779B97F4A7C15U) >> 32);
    for (;; index++) {
        MapSlot *slot = &map->slots[index & (map->capacity - 1)];
        if (!slot->key || slot->key == key)
            return slot;
    }
}

void *map_get(const Map *map, const void *key)
{
    return map->capacity ? find_slot(map, key)->value : NULL;
}

static void grow(Map *map)
{
    Map old = *map;
    map->capacity = old.capacity ? 4 * old.capacity : 16;
    map->slots = NEW_ARRAY(map->arena, MapSlot, map->capacity);
    for (size_t i = 0; i < old.capacity; i++)
        if (old.slots[i].key)
            *find_slot(map, old.slots[i].key) = old.slots[i];
}

void map_put(Map *map, const void *key, void *value)
{
    if (2 * map->count >= map->capacity)
        grow(map);
    MapSlot *slot = find_slot(map, key);
    map->count += !slot->key;
    *slot = (MapSlot){key, value};
}

Map map_copy(Arena *arena, const Map *map)
{
    MapSlot *slots = arena_copy(arena, map->slots, map->capacity, sizeof *slots);
    return (Map){arena, slots, map->count, map->capacity};
}
