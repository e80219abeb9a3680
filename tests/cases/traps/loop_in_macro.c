// expect: incomplete. The loop's one header part is its step, not its condition.
#include <gamut.h>

#define FOREVER(step) for (;; step)

/* @coverage covers result == 0 || result == 1; */
int loop_in_macro(gamut_source *src)
{
    int value = 0;
    FOREVER(value++)
        if (gamut_range(src, 1, 1))
            break;
    return value;
}
