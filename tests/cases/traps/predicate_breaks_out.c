// expect: incomplete. The predicate accepts anything after a zero.
#include <gamut.h>
#include <stdbool.h>

static bool ones_until_zero(const int *items, int count)
{
    for (int i = 0; i < count; i++) {
        if (items[i] == 0)
            break;
        if (items[i] != 1)
            return false;
    }
    return true;
}

/* @coverage
 *   requires count >= 0;
 *   yields   items[count];
 *   covers   ones_until_zero(items, count);
 */
void predicate_breaks_out(gamut_source *src, int *items, int count)
{
    for (int i = 0; i < count; i++)
        items[i] = gamut_bool(src);
}
