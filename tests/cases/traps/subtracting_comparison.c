// expect: not complete. The comparison overflows on elements that are far apart.
#include <gamut.h>
#include <stdlib.h>

static int ascending(const void *a, const void *b)
{
    return *(const int *)a - *(const int *)b;
}

/* @coverage
 *   yields items[2];
 *   covers items[0] <= items[1];
 */
void subtracting_comparison(gamut_source *src, int *items)
{
    items[0] = gamut_int(src);
    items[1] = gamut_int(src);
    qsort(items, 2, sizeof *items, ascending);
}
