// expect: not complete. The caller's memory is not a draw.
#include <gamut.h>

/* @coverage
 *   yields items[2];
 *   covers true;
 */
void unwritten_output(gamut_source *src, int *items)
{
    items[0] = gamut_int(src);
}
