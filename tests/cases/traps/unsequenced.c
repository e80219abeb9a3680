// expect: not complete. The variable is changed and read with nothing between.
#include <gamut.h>

/* @coverage covers result >= 0 && result <= 7 && result % 2 == 1; */
int unsequenced(gamut_source *src)
{
    int value = gamut_range(src, 0, 3);
    return value++ + value;
}
