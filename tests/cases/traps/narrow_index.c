// expect: not complete. The index wraps, so a loop over 256 elements never ends.
#include <gamut.h>

/* @coverage
 *   requires count >= 0 && count <= 256;
 *   yields   items[count];
 *   covers   true;
 */
void narrow_index(gamut_source *src, int *items, int count)
{
    for (unsigned char i = 0; i < count; i++)
        items[i] = gamut_int(src);
}
