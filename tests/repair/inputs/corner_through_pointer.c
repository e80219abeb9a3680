// patch: exact. The new branch writes through the out-parameter.
#include <gamut.h>

struct range {
    int low, high;
};

/* @coverage
 *   yields  *out;
 *   exactly (out->low == -1 && out->high == -1) ||
 *           (0 <= out->low && out->low <= out->high && out->high <= 9);
 */
void range_of(gamut_source *src, struct range *out)
{
    out->low = gamut_range(src, 0, 9);
    out->high = gamut_range(src, out->low, 9);
}
