// patch: exact. The old loop gives unnamed bytes, and the one new length is named in full.
#include <gamut.h>

/* @coverage
 *   yields buffer[result];
 *   covers result == 0 || (result <= 3 && result > 0 && forall(i, 0, result, buffer[i] <= 9));
 */
int digits(gamut_source *src, unsigned char *buffer)
{
    int size = gamut_range(src, 1, 3);
    for (int i = 0; i < size; i++)
        buffer[i] = (unsigned char)gamut_range(src, 0, 15);
    return size;
}
