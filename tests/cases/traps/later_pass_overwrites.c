// expect: not complete. From the tenth pass on, each pass also changes an earlier element.
#include <gamut.h>

/* @coverage
 *   requires count >= 0;
 *   yields   items[count];
 *   covers   true;
 */
void later_pass_overwrites(gamut_source *src, int *items, int count)
{
    for (int i = 0; i < count; i++) {
        items[i] = gamut_int(src);
        if (i >= 9)
            items[i / 2] |= 1;
    }
}
