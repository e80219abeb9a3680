// expect: not complete. A second loop clears the list that the first has made.
#include <gamut.h>

#include "../paper/list.h"

/* @coverage covers true; */
struct list *walking_writer(gamut_source *src)
{
    struct list *list = NULL;
    while (gamut_bool(src))
        list = cons(gamut_int(src), list);
    for (struct list *cell = list; cell; cell = cell->tail)
        cell->head &= ~1;
    return list;
}
