// expect: not complete. The recursive helper's two buffers are the same.
#include <gamut.h>

static void fill(gamut_source *src, int *drawn, int *zeros, int count)
{
    if (count == 0)
        return;
    drawn[count - 1] = gamut_int(src);
    zeros[count - 1] = 0;
    fill(src, drawn, zeros, count - 1);
}

/* @coverage
 *   yields items[2];
 *   covers true;
 */
void overlapping_buffers(gamut_source *src, int *items)
{
    fill(src, items, items, 2);
}
