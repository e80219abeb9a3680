// expect: not sound. The forbidden value takes 5,000 calls.
#include <gamut.h>

/* @coverage
 *   covers result == 0;
 *   only   result < 5000;
 */
int far_forbidden(gamut_source *src)
{
    return gamut_bool(src) ? 0 : 1 + far_forbidden(src);
}
