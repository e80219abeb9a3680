// expect: complete. What lies past the extent is no part of the value.
#include <gamut.h>

/* @coverage
 *   yields  items[result];
 *   exactly result == 1 && items[0] == 7;
 */
int extent_is_shorter(gamut_source *src, int *items)
{
    items[0] = 7;
    items[1] = gamut_int(src);
    return 1;
}
