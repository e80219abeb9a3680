// expect: incomplete. No rectangle reaches the far edge.
#include <gamut.h>
#include <stdbool.h>

struct vec {
    int x, y;
};

struct rect {
    struct vec origin, size;
};

static void pick_axis(gamut_source *src, int limit, int *origin, int *size)
{
    *origin = gamut_range(src, 0, limit - 1);
    *size = gamut_range(src, 1, limit - *origin - 1);
}

static bool inside(struct rect r, int width, int height)
{
    return r.origin.x >= 0 && r.origin.y >= 0 && r.size.x > 0 && r.size.y > 0 &&
           r.size.x <= width - r.origin.x && r.size.y <= height - r.origin.y;
}

/* @coverage
 *   requires width > 0 && height > 0;
 *   exactly  inside(result, width, height);
 */
struct rect rectangle(gamut_source *src, int width, int height)
{
    struct rect r;
    pick_axis(src, width, &r.origin.x, &r.size.x);
    pick_axis(src, height, &r.origin.y, &r.size.y);
    return r;
}
