// expect: not complete. The call would have to cover a larger list.
#include <gamut.h>

#include "../paper/list.h"

/* @coverage covers true; */
struct list *tail_of_itself(gamut_source *src)
{
    if (gamut_bool(src))
        return NULL;
    struct list *longer = tail_of_itself(src);
    return longer ? longer->tail : NULL;
}
