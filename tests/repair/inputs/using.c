// patch: exact. `using` keeps the patch from calling `cons`.
#include <gamut.h>

#include "../../cases/paper/list.h"

/* @coverage
 *   requires size >= 0;
 *   covers   length(result) == size;
 *   using    list_of;
 */
struct list *list_of(gamut_source *src, int size)
{
    if (size == 0)
        return NULL;
    gamut_discard(src);
}
