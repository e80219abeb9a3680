// patch: exact. Both ends of the range are off by one.
#include <gamut.h>

/* @coverage exactly result >= 0 && result <= 100; */
int percentage(gamut_source *src)
{
    return gamut_range(src, 1, 99);
}
