// expect: not complete. The search divides by zero before it finds its element.
#include <gamut.h>
#include <stdbool.h>

static bool has_one(const int *items, int count)
{
    for (int i = 0; i < count; i++)
        if (1 / items[i] == 1)
            return true;
    return false;
}

/* @coverage
 *   requires count >= 100;
 *   yields   items[count];
 *   covers   items[count - 1] == 1;
 */
void first_search_is_undefined(gamut_source *src, int *items, int count)
{
    for (int i = 0; i < count; i++)
        items[i] = gamut_int(src);
    if (!has_one(items, count))
        gamut_discard(src);
}
