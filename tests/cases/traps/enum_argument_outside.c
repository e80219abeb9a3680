// expect: not complete. The helper's spec holds for enumerators only.
#include <gamut.h>

enum side { LEFT, RIGHT };

/* @coverage covers result == 0 || result == 1; */
static int bit(gamut_source *src, enum side side)
{
    return side == LEFT || side == RIGHT ? gamut_bool(src) : 0;
}

/* @coverage covers result == 0 || result == 1; */
int enum_argument_outside(gamut_source *src)
{
    return bit(src, (enum side)2);
}
