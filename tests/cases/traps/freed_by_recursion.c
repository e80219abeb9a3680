// expect: not complete. A recursive helper frees the list that is then returned.
#include <gamut.h>
#include <stdlib.h>

#include "../paper/list.h"

static void destroy(struct list *list)
{
    if (list) {
        destroy(list->tail);
        free(list);
    }
}

/* @coverage covers length(result) == 2; */
struct list *freed_by_recursion(gamut_source *src)
{
    struct list *tail = cons(gamut_int(src), NULL);
    struct list *list = cons(gamut_int(src), tail);
    destroy(tail);
    return list;
}
