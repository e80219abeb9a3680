// patch: exact. The named values lie in two ranges.
#include <gamut.h>

/* @coverage covers (result >= 200 && result <= 226) || (result >= 400 && result <= 451); */
int status(gamut_source *src)
{
    return GAMUT_HOLE(src, int);
}
