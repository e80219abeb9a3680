// expect: not complete. The callee's spec assumes a buffer that is large enough.
#include <gamut.h>

/* @coverage
 *   requires count >= 0;
 *   yields   items[count];
 *   covers   true;
 */
static void fill(gamut_source *src, int *items, int count)
{
    for (int i = 0; i < count; i++)
        items[i] = gamut_int(src);
}

/* @coverage covers true; */
int callee_needs_room(gamut_source *src)
{
    int items[2];
    fill(src, items, 3);
    return items[0];
}
