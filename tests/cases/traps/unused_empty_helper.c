// expect: not complete. The helper's spec names no value for this argument, and it gives none.
#include <gamut.h>

/* @coverage
 *   requires bound >= 0;
 *   covers   result >= 0 && result < bound;
 */
static int below(gamut_source *src, int bound)
{
    return gamut_range(src, 0, bound - 1);
}

/* @coverage covers result >= 0 && result <= 9; */
int unused_empty_helper(gamut_source *src)
{
    int value = gamut_range(src, 0, 9);
    below(src, value);
    return value;
}
