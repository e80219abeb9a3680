// expect: complete. Any total between the least and the greatest can be reached.
#include <gamut.h>

/* @coverage
 *   requires dice >= 0;
 *   exactly  result >= dice && result <= 6L * dice;
 */
long dice_total(gamut_source *src, int dice)
{
    long total = 0;
    for (int i = 0; i < dice; i++)
        total += gamut_range(src, 1, 6);
    return total;
}
