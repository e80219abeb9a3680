// expect: unsound. h1 returns its draw, so 3, 4 and 5 are produced.
#include <gamut.h>
#include <math.h>
static int rec2(int n)
{
    if (n <= 0)
        return 0;
    return n == 3 ? (int)sqrt(1.0 * n * n) : rec2(n - 1) + 1;
}
/* @coverage only result < 3; */
int h1(gamut_source *s)
{
    return rec2(gamut_range(s, 0, 5));
}
