// expect: not complete. The call has to cover the same array again.
#include <gamut.h>
#include <string.h>

/* @coverage
 *   requires count >= 0;
 *   yields   items[count];
 *   covers   true;
 */
void recursion_fills_array(gamut_source *src, int *items, int count)
{
    if (gamut_bool(src))
        recursion_fills_array(src, items, count);
    else
        memset(items, 0, (size_t)count * sizeof *items);
}
