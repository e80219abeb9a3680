// expect: complete. The helper gives more than its spec promises.
#include <gamut.h>

/* @coverage covers result == 0; */
static int digit(gamut_source *src)
{
    return gamut_range(src, 0, 9);
}

/* @coverage covers result >= 0 && result <= 9; */
int modest_helper(gamut_source *src)
{
    return digit(src);
}
