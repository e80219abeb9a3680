// expect: incomplete. INT_MIN % -1 is undefined.
#include <gamut.h>

/* @coverage
 *   requires by == -1;
 *   covers   true;
 */
int remainder_overflow(gamut_source *src, int by)
{
    int value = gamut_int(src);
    return value + value % by;
}
