// expect: not sound. The `only` clause never returns on an odd number.
#include <gamut.h>
#include <stdbool.h>

static bool reaches_zero(unsigned value)
{
    return value == 0 || reaches_zero(value - 2);
}

/* @coverage only reaches_zero(result); */
unsigned only_may_not_return(gamut_source *src)
{
    return (unsigned)gamut_range(src, 0, 3);
}
