// expect: not complete. A sum that is never used overflows on large elements.
#include <gamut.h>

/* @coverage
 *   requires count >= 0;
 *   yields   items[count];
 *   covers   true;
 */
void sum_overflows(gamut_source *src, int *items, int count)
{
    int sum = 0;
    for (int i = 0; i < count; i++) {
        items[i] = gamut_int(src);
        sum += items[i];
    }
}
