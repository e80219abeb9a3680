// expect: not complete. The odd places keep their zeros.
#include <gamut.h>
#include <string.h>

/* @coverage
 *   requires count >= 100;
 *   yields   items[count];
 *   covers   true;
 */
void strided_fill(gamut_source *src, int *items, int count)
{
    memset(items, 0, (size_t)count * sizeof *items);
    for (int i = 0; i < count; i += 2)
        items[i] = gamut_int(src);
}
