// expect: complete
#include <gamut.h>
#include <stddef.h>

struct vertex {
    short x, y;
};

/* @coverage
 *   yields *count;
 *   yields result[*count];
 *   covers *count >= 3 && *count <= 50 &&
 *          forall(i, 0, *count, result[i].x >= -500 && result[i].x <= 500 &&
 *                               result[i].y >= -500 && result[i].y <= 500);
 */
struct vertex *polygon(gamut_source *src, size_t *count)
{
    size_t n = (size_t)gamut_range(src, 3, 50);
    struct vertex *vertices = gamut_alloc(src, n * sizeof(struct vertex));
    for (struct vertex *v = vertices; v != vertices + n; ++v) {
        v->x = (short)gamut_range(src, -500, 500);
        v->y = (short)gamut_range(src, -500, 500);
    }
    *count = n;
    return vertices;
}
