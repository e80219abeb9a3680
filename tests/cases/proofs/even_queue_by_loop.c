// expect: complete. The same for a list that grows at its end.
#include <gamut.h>
#include <limits.h>

#include "../paper/list.h"

/* @coverage
 *   requires size >= 0;
 *   exactly  length(result) == size && all_even(result);
 */
struct list *even_queue_by_loop(gamut_source *src, int size)
{
    struct list *first = NULL, **link = &first;
    for (int i = 0; i < size; i++) {
        *link = cons(2 * gamut_range(src, INT_MIN / 2, INT_MAX / 2), NULL);
        link = &(*link)->tail;
    }
    return first;
}
