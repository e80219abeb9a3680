/* A hash map from pointers to pointers. A Map starts as `{.arena = arena}`.
 *
 * It cannot be iterated, because an order that depends on addresses would differ between runs.
 */
#ifndef GAMUT_BASE_MAP_H
#define GAMUT_BASE_MAP_H

#include <stdint.h>

#include "base/arena.h"

typedef struct Map {
    Arena *arena;
    struct MapSlot *slots;
    size_t count, capacity;
} Map;

/* The value under `key`, or NULL. */
void *map_get(const Map *map, const void *key);
void map_put(Map *map, const void *key, void *value);
Map map_copy(Arena *arena, const Map *map);

/* A key that stands for a number. It is never NULL. */
static inline const void *map_number_key(uint64_t number)
{
    return (const void *)(uintptr_t)(number << 1 | 1); // NOLINT(performance-no-int-to-ptr)
}

#endif
