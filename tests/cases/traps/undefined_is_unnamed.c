// expect: complete. The spec divides by zero on 0, so it does not name 0.
#include <gamut.h>

/* @coverage covers 12 / result >= 0 && result >= 0 && result <= 3; */
int undefined_is_unnamed(gamut_source *src)
{
    return gamut_range(src, 1, 3);
}
