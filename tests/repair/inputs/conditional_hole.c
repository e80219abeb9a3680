// patch: exact. The hole is an arm of a conditional expression.
#include <gamut.h>

#include "../../cases/paper/list.h"

/* @coverage
 *   requires size >= 0;
 *   covers   length(result) == size;
 */
struct list *list_of(gamut_source *src, int size)
{
    return size == 0 ? NULL : GAMUT_HOLE(src, struct list *);
}
