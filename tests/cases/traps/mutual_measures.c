// expect: not complete. One function lowers the size and the other raises it.
#include <gamut.h>

int raised(gamut_source *src, int size);

/* @coverage
 *   requires size >= 0 && size <= 10;
 *   covers   result == 1;
 */
int lowered(gamut_source *src, int size)
{
    return raised(src, size - 1);
}

/* @coverage
 *   requires size >= -1 && size <= 9;
 *   covers   result == 1;
 */
int raised(gamut_source *src, int size)
{
    return lowered(src, size + 1);
}
