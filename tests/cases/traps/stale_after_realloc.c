// expect: not complete. The old pointer is written and returned after realloc.
#include <gamut.h>
#include <stdlib.h>

/* @coverage
 *   yields result[2];
 *   covers true;
 */
int *stale_after_realloc(gamut_source *src)
{
    int *items = malloc(2 * sizeof *items);
    items[0] = gamut_int(src);
    int *more = realloc(items, 1000 * sizeof *items);
    more[1] = gamut_int(src);
    return items;
}
