// expect: not incomplete. The value takes 5,000 passes.
#include <gamut.h>

/* @coverage covers result == 5000; */
int far_value(gamut_source *src)
{
    int count = 0;
    while (gamut_bool(src))
        count++;
    return count;
}
