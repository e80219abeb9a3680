// expect: not complete. Another file may replace the helper.
#include <gamut.h>

__attribute__((weak)) int sides(void)
{
    return 6;
}

/* @coverage covers result >= 1 && result <= 6; */
int weak_helper(gamut_source *src)
{
    return gamut_range(src, 1, sides());
}
