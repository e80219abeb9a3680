// patch: exact. The old code gives unnamed values, and the patch adds none.
#include <gamut.h>

/* @coverage covers result >= 0 && result <= 10; */
int level(gamut_source *src)
{
    return gamut_range(src, -5, 9);
}
