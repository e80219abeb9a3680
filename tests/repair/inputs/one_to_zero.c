// patch: fallback. A tail is not named by the spec, so no recursive call can make it.
#include <gamut.h>

#include "../../cases/paper/list.h"

static bool ends_in_zero(const struct list *list)
{
    return list && (list->tail ? ends_in_zero(list->tail) : list->head == 0);
}

/* @coverage covers result && result->head == 1 && ends_in_zero(result); */
struct list *one_to_zero(gamut_source *src)
{
    return GAMUT_HOLE(src, struct list *);
}
