#include "base/vector.h"

#include <string.h>

void *vector_reserve(Arena *arena, void *items, size_t count, size_t *capacity, size_t size)
{
    if (items && count < *capacity)
        return items;
    *capacity = count < 2 ? 4 : 2 * count;
    void *grown = arena_allocate(arena, *capacity, size);
    return items ? memcpy(grown, items, count * size) : grown;
}
