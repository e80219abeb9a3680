// expect: incomplete. The predicate looks at every other element only.
#include <stdbool.h>

static bool even_places_zero(const int *items, int count)
{
    for (int i = 0; i < count; i += 2)
        if (items[i] != 0)
            return false;
    return true;
}

/* @coverage
 *   requires count >= 0 && count <= 1000;
 *   yields   items[count];
 *   covers   even_places_zero(items, count);
 */
void predicate_skips_elements(int *items, int count)
{
    for (int i = 0; i < count; i++)
        items[i] = 0;
}
