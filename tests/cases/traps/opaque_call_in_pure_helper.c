// expect: not incomplete. h2 returns its draw, so 3 is produced; the hazard is inside a pure
// recursive helper.
#include <gamut.h>
#include <math.h>
static int rec2(int n)
{
    if (n <= 0)
        return 0;
    return n == 3 ? (int)sqrt(1.0 * n * n) : rec2(n - 1) + 1;
}
/* @coverage covers result >= 0 && result <= 5; */
int h2(gamut_source *s)
{
    return rec2(gamut_range(s, 0, 5));
}
