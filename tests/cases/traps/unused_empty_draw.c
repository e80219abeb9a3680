// expect: incomplete. A draw from an empty range discards, even if it is not used.
#include <gamut.h>

/* @coverage covers result >= 0 && result <= 9; */
int unused_empty_draw(gamut_source *src)
{
    int value = gamut_range(src, 0, 9);
    (void)gamut_range(src, 1, value);
    return value;
}
