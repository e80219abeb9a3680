// expect: complete. Both claims go by induction over the cells that the loop makes.
#include <gamut.h>
#include <limits.h>

#include "../paper/list.h"

/* @coverage
 *   requires size >= 0;
 *   exactly  length(result) == size && all_even(result);
 */
struct list *even_list_by_loop(gamut_source *src, int size)
{
    struct list *list = NULL;
    for (int i = 0; i < size; i++)
        list = cons(2 * gamut_range(src, INT_MIN / 2, INT_MAX / 2), list);
    return list;
}
