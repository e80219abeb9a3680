// expect: not complete. The clean-up function runs before the value is seen.
#include <gamut.h>

static void clear(int **out)
{
    **out = 0;
}

/* @coverage
 *   yields *out;
 *   covers true;
 */
void cleanup_attribute(gamut_source *src, int *out)
{
    __attribute__((cleanup(clear))) int *held = out;
    *held = gamut_int(src);
}
