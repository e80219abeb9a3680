// expect: not complete. The product is 0 whatever its left side is, but that side can divide by zero.
#include <gamut.h>

/* @coverage covers result >= 0 && result <= 3; */
int fault_in_constant(gamut_source *src)
{
    int value = gamut_range(src, 0, 3);
    return value + (6 / value && 0);
}
