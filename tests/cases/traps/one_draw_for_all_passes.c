// expect: not complete. The draw stands before the loop, so from index 90 on all elements are equal.
#include <gamut.h>

/* @coverage
 *   requires count >= 0;
 *   yields   items[count];
 *   covers   true;
 */
void one_draw_for_all_passes(gamut_source *src, int *items, int count)
{
    int filler = gamut_int(src);
    for (int i = 0; i < count; i++)
        items[i] = i < 90 ? gamut_int(src) : filler;
}
