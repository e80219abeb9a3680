// expect: not complete. A recursive helper returns a part of its argument, which is then written.
#include <gamut.h>

#include "../paper/list.h"

static struct list *last(struct list *list)
{
    return list->tail ? last(list->tail) : list;
}

/* @coverage covers length(result) == 2; */
struct list *returned_alias(gamut_source *src)
{
    struct list *list = cons(gamut_int(src), NULL);
    list = cons(gamut_int(src), list);
    last(list)->head = 0;
    return list;
}
