// expect: not complete. The cycle passes through a function with no spec.
#include <gamut.h>

int recursion_through_helper(gamut_source *src);

static int again(gamut_source *src)
{
    return recursion_through_helper(src);
}

/* @coverage covers true; */
int recursion_through_helper(gamut_source *src)
{
    return gamut_bool(src) ? 0 : again(src);
}
