// expect: not complete. The callee also writes past the extent that it yields.
#include <gamut.h>

/* @coverage
 *   yields items[1];
 *   covers true;
 */
static void first(gamut_source *src, int *items)
{
    items[0] = gamut_int(src);
    items[1] = 0;
}

/* @coverage
 *   yields items[2];
 *   covers true;
 */
void beyond_callee_extent(gamut_source *src, int *items)
{
    items[1] = gamut_int(src);
    first(src, items);
}
