// expect: not sound. A write through the result changes the output.
#include <gamut.h>
#include <stdlib.h>

/* @coverage yields *slot; covers result != NULL && *result == 4 && *slot == 4; */
static int *reserve(gamut_source *src, int *slot)
{
    if (gamut_bool(src))
        return reserve(src, slot);
    *slot = 4;
    return slot;
}

/* @coverage only result == 4; */
int generate(gamut_source *src)
{
    int slot;
    *reserve(src, &slot) = 5;
    return slot;
}
