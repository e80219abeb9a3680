// expect: not complete. The cycle passes through a loop, and nothing gets smaller.
#include <gamut.h>

/* @coverage covers result >= 0; */
int recursion_through_loop(gamut_source *src)
{
    int value = 0;
    while (gamut_bool(src))
        value = recursion_through_loop(src);
    return value;
}
