// expect: not complete. abs(INT_MIN) is undefined.
#include <gamut.h>
#include <limits.h>
#include <stdlib.h>

/* @coverage covers result == INT_MIN || result >= 0; */
int absolute_minimum(gamut_source *src)
{
    return abs(gamut_int(src));
}
