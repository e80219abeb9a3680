// expect: not complete. Only the element at index 700 is never negative.
#include <gamut.h>
#include <limits.h>

/* @coverage
 *   requires count >= 0;
 *   yields   items[count];
 *   covers   true;
 */
void late_index(gamut_source *src, int *items, int count)
{
    for (int i = 0; i < count; i++)
        items[i] = i == 700 ? gamut_range(src, 0, INT_MAX) : gamut_int(src);
}
