// expect: not complete. The result points into the output, so the two are not independent.
#include <gamut.h>

/* @coverage
 *   yields *out;
 *   covers result != NULL;
 */
int *two_views_of_result(gamut_source *src, int *out)
{
    *out = gamut_int(src);
    return out;
}
