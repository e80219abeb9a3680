// expect: not complete. The stated measure does not fall.
#include <gamut.h>

/* @coverage
 *   requires  size >= 0;
 *   decreases size;
 *   covers    true;
 */
int false_measure(gamut_source *src, int size)
{
    return gamut_bool(src) ? 0 : false_measure(src, size);
}
