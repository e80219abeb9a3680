/* Growable arrays in an arena. A zeroed vector is empty.
 *
 * Assigning a vector shares its items, so push to only one of the two, or use VECTOR_COPY.
 */
#ifndef GAMUT_BASE_VECTOR_H
#define GAMUT_BASE_VECTOR_H

#include "base/arena.h"

#define VECTOR(type)                                                                               \
    struct {                                                                                       \
        type *items;                                                                               \
        size_t count, capacity;                                                                    \
    }

#define ITEM_SIZE(vector) sizeof(__typeof__(*(vector).items))

/* Appends an item. The item is evaluated first and once; `vector` is evaluated once. */
#define PUSH(arena, vector, ...)                                                                   \
    __extension__({                                                                                \
        __typeof__(*(vector).items) pushed_ = (__VA_ARGS__);                                       \
        __auto_type into_ = &(vector);                                                             \
        into_->items = (__typeof__(into_->items))vector_reserve(                                   \
            arena, (void *)into_->items, into_->count, &into_->capacity, ITEM_SIZE(*into_));       \
        (void)(into_->items[into_->count++] = pushed_);                                            \
    })

#define VECTOR_COPY(arena, vector)                                                                 \
    ((__typeof__(vector)){                                                                         \
        (__typeof__((vector).items))arena_copy(arena, (const void *)(vector).items,                \
                                               (vector).count, ITEM_SIZE(vector)),                 \
        (vector).count, (vector).count})

/* Loops with `item` pointing at each item in turn. The vector must not grow meanwhile. */
#define EACH(item, vector)                                                                         \
    for (__typeof__(*(vector).items) *item = (vector).items;                                       \
         item && item < (vector).items + (vector).count; item++)

typedef VECTOR(const char *) Strings;

/* `items`, or a larger copy of them, with room for one more. */
__attribute__((returns_nonnull)) void *vector_reserve(Arena *arena, void *items, size_t count,
                                                      size_t *capacity, size_t size);

#endif
