// expect: incomplete. The spec speaks of the argument as it was on entry.
#include <gamut.h>

/* @coverage
 *   requires most >= 1 && most <= 9;
 *   covers   result >= 0 && result <= most;
 */
int entry_value(gamut_source *src, int most)
{
    most--;
    return gamut_range(src, 0, most);
}
