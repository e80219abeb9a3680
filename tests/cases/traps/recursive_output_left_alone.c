// expect: not sound. The recursive helper may leave the default in place.
#include <gamut.h>
#include <stdlib.h>

/* @coverage yields *mode; covers *mode == 2; */
static void choose(gamut_source *src, int *mode)
{
    if (gamut_bool(src))
        *mode = 2;
    else if (gamut_bool(src))
        choose(src, mode);
}

/* @coverage only result == 2; */
int generate(gamut_source *src)
{
    int mode = -1;
    choose(src, &mode);
    return mode;
}
