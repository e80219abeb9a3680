// expect: complete. The bound that the loop carries is the head of the list so far.
#include <gamut.h>
#include <limits.h>

#include "../paper/list.h"

/* @coverage
 *   requires size >= 0;
 *   covers   length(result) == size && is_sorted(result);
 */
struct list *sorted_by_pushing(gamut_source *src, int size)
{
    struct list *list = NULL;
    int most = INT_MAX;
    for (int i = 0; i < size; i++) {
        most = gamut_range(src, INT_MIN, most);
        list = cons(most, list);
    }
    return list;
}
