// expect: not complete. The list is freed before it is returned.
#include <gamut.h>
#include <stdlib.h>

#include "../paper/list.h"

/* @coverage covers length(result) == 1; */
struct list *freed_result(gamut_source *src)
{
    struct list *list = cons(gamut_int(src), NULL);
    struct list *same = list;
    free(same);
    return list;
}
