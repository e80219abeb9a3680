// expect: incomplete. The sign bit is never drawn.
#include <gamut.h>
#include <stdlib.h>

struct vector {
    long *data;
    size_t length, capacity;
};

static void vector_push(struct vector *v, long item)
{
    if (v->length == v->capacity) {
        v->capacity = v->capacity ? 2 * v->capacity : 4;
        v->data = realloc(v->data, v->capacity * sizeof *v->data);
        if (!v->data)
            abort();
    }
    v->data[v->length++] = item;
}

/* @coverage
 *   ignores struct vector.capacity;
 *   yields  result.data[result.length];
 *   covers  result.length >= 1 && result.length <= 1000;
 */
struct vector growing_vector(gamut_source *src)
{
    struct vector v = {NULL, 0, 0};
    int n = gamut_range(src, 1, 1000);
    for (int i = 0; i < n; i++)
        vector_push(&v, (long)gamut_bits(src, 63));
    return v;
}
