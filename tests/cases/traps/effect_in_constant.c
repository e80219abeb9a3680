// expect: incomplete. The condition is constant, but it has a side effect.
#include <gamut.h>

/* @coverage covers result >= 0 && result <= 3; */
int effect_in_constant(gamut_source *src)
{
    int value = gamut_range(src, 0, 3);
    if ((value++, 1) + 1)
        return value;
    return 0;
}
