// expect: not sound. The `only` clause divides by zero on 0.
#include <gamut.h>

/* @coverage
 *   covers result == 1;
 *   only   12 / result >= 0;
 */
int undefined_is_forbidden(gamut_source *src)
{
    return gamut_range(src, 0, 3);
}
