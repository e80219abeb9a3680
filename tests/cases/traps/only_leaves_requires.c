// expect: not sound. The recursive call's argument is outside `requires`.
#include <gamut.h>

/* @coverage
 *   requires size >= 0;
 *   only     result >= 0;
 */
int only_leaves_requires(gamut_source *src, int size)
{
    if (size < -3)
        return -1;
    return gamut_bool(src) ? 0 : only_leaves_requires(src, size - 1);
}
