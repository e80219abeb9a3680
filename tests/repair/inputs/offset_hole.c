// patch: exact. The hole is an operand, so its range is the spec's less the offset.
#include <gamut.h>

/* @coverage
 *   requires sides >= 1;
 *   covers   result >= 1 && result <= sides;
 */
int throw_of(gamut_source *src, int sides)
{
    return 1 + GAMUT_HOLE(src, int);
}
