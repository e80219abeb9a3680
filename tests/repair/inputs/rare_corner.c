// patch: exact. One far value gets a branch that is seldom taken.
#include <gamut.h>

/* @coverage exactly result == -999 || (result >= 1 && result <= 50); */
int reading(gamut_source *src)
{
    return gamut_range(src, 1, 50);
}
