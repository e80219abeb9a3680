// expect: not sound. The helper's `only` says nothing for this argument.
#include <gamut.h>

/* @coverage
 *   requires most <= 5;
 *   only     result <= 5;
 */
static int up_to(gamut_source *src, int most)
{
    return most > 0 && gamut_bool(src) ? 1 + up_to(src, most - 1) : 0;
}

/* @coverage only result <= 5; */
int only_outside_requires(gamut_source *src)
{
    return up_to(src, 6);
}
