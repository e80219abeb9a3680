// expect: incomplete. No die shows a one.
#include <gamut.h>

/* @coverage
 *   requires dice >= 0;
 *   exactly  result >= dice && result <= 6L * dice;
 */
long dice_total_no_ones(gamut_source *src, int dice)
{
    long total = 0;
    for (int i = 0; i < dice; i++)
        total += gamut_range(src, 2, 6);
    return total;
}
