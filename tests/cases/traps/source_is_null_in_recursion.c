// expect: not incomplete. With no source, the helper gives 0.
#include <gamut.h>
#include <stdlib.h>

static int roll(gamut_source *src, int delay)
{
    if (delay)
        return roll(src, delay - 1);
    return src ? gamut_range(src, 1, 6) : 0;
}

/* @coverage covers result == 0; */
int generate(void)
{
    return roll(NULL, 1);
}
