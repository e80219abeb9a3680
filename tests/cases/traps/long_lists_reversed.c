// expect: not complete. The list grows at its front, so it descends.
#include <gamut.h>
#include <limits.h>

#include "../paper/list.h"

/* @coverage covers is_sorted(result) && (!result || result->head >= 0); */
struct list *long_lists_reversed(gamut_source *src)
{
    struct list *list = NULL;
    int least = 0;
    while (gamut_bool(src)) {
        least = gamut_range(src, least, INT_MAX);
        list = cons(least, list);
    }
    return list;
}
