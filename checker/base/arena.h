/* Memory grouped by lifetime.
 *
 * An allocation is zeroed, aligned for any type, never NULL, and lives until its arena is freed.
 * When memory runs out the process ends with ARENA_EXIT_NO_MEMORY, which costs one worker's file.
 */
#ifndef GAMUT_BASE_ARENA_H
#define GAMUT_BASE_ARENA_H

#include <stddef.h>

typedef struct Arena Arena;

enum { ARENA_EXIT_NO_MEMORY = 70 };

Arena *arena_new(void);
void arena_free(Arena *arena);

__attribute__((returns_nonnull)) void *arena_allocate(Arena *arena, size_t count, size_t size);
__attribute__((returns_nonnull)) void *arena_copy(Arena *arena, const void *items, size_t count,
                                                  size_t size);

/* Runs `release(resource)` when the arena is freed, latest first. */
void arena_defer(Arena *arena, void (*release)(void *), void *resource);

#define NEW(arena, type) ((type *)arena_allocate(arena, 1, sizeof(type)))
#define NEW_ARRAY(arena, type, count) ((type *)arena_allocate(arena, count, sizeof(type)))
#define COUNT_OF(array) (sizeof(array) / sizeof *(array))

#endif
