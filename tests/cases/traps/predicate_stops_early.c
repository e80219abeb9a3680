// expect: incomplete. The loop returns before it would read past the array.
#include <gamut.h>
#include <stdbool.h>

static bool has_zero(const int *items)
{
    for (int i = 0; i < 100; i++)
        if (items[i] == 0)
            return true;
    return false;
}

/* @coverage
 *   yields items[2];
 *   covers has_zero(items);
 */
void predicate_stops_early(gamut_source *src, int *items)
{
    items[0] = 0;
    items[1] = gamut_int(src);
}
