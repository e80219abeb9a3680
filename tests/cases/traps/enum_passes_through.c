// expect: not complete. The helper's spec covers the enumerators, not every int.
#include <gamut.h>

enum side { LEFT, RIGHT = 2 };

/* @coverage covers true; */
static enum side any_side(gamut_source *src)
{
    return gamut_bool(src) ? LEFT : RIGHT;
}

/* @coverage covers result >= 0 && result <= 2; */
int enum_passes_through(gamut_source *src)
{
    return (int)any_side(src);
}
