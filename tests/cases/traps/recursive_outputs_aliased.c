// expect: not complete. Both outputs of the recursive helper are one variable, which ends as 3.
#include <gamut.h>
#include <stdlib.h>

/* @coverage yields *low, *high; covers *low == 3 && *high == 8; */
static void bounds(gamut_source *src, int *low, int *high)
{
    if (gamut_bool(src)) {
        bounds(src, low, high);
        return;
    }
    *high = 8;
    *low = 3;
}

/* @coverage covers result == 8; */
int generate(gamut_source *src)
{
    int bound;
    bounds(src, &bound, &bound);
    return bound;
}
