// patch: exact. The hole is a member of a node whose other member bounds it.
#include <gamut.h>

#include "../../cases/paper/list.h"

/* @coverage
 *   requires size >= 0;
 *   covers   length(result) == size && is_sorted(result) && (!result || result->head >= least);
 */
struct list *rising(gamut_source *src, int size, int least)
{
    if (size == 0)
        return NULL;
    struct list *cell = gamut_alloc(src, sizeof *cell);
    cell->head = gamut_range(src, least, 2147483647);
    cell->tail = GAMUT_HOLE(src, struct list *);
    return cell;
}
