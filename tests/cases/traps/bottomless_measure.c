// expect: not complete. The measure falls, but it wraps around.
#include <gamut.h>

/* @coverage
 *   decreases size;
 *   covers    true;
 */
int bottomless_measure(gamut_source *src, unsigned char size)
{
    return gamut_bool(src) ? 0 : bottomless_measure(src, (unsigned char)(size - 1));
}
