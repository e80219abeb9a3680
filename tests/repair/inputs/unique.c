// patch: exact. No bounded draw avoids the items that are taken, so the patch discards.
#include <gamut.h>

#include "../../cases/paper/list.h"

/* @coverage
 *   requires size >= 0;
 *   covers   length(result) == size && is_unique(result);
 */
struct list *unique(gamut_source *src, int size)
{
    return GAMUT_HOLE(src, struct list *);
}
