// expect: not complete. One path falls off the end.
#include <gamut.h>

/* @coverage covers result == 0 || result == 1; */
int missing_return(gamut_source *src)
{
    if (gamut_bool(src))
        return 1;
}
