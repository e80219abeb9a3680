// expect: incomplete. With no source, the helper always gives 1.
#include <gamut.h>
#include <stdlib.h>

/* @coverage covers result >= 1 && result <= 6; */
static int roll(gamut_source *src)
{
    return src ? gamut_range(src, 1, 6) : 1;
}

/* @coverage covers result >= 1 && result <= 6; */
int generate(void)
{
    return roll(NULL);
}
