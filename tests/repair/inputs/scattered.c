// patch: approximate. No few ranges hold the named values and nothing else.
#include <gamut.h>

/* @coverage covers result >= 0 && result <= 1000 && result * result % 7 < 3; */
int scattered(gamut_source *src)
{
    return GAMUT_HOLE(src, int);
}
