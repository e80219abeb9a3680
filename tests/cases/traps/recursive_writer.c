// expect: not complete. A recursive helper clears the list in place.
#include <gamut.h>

#include "../paper/list.h"

static void clear(struct list *list)
{
    if (list) {
        list->head = 0;
        clear(list->tail);
    }
}

/* @coverage covers length(result) == 2; */
struct list *recursive_writer(gamut_source *src)
{
    struct list *list = cons(gamut_int(src), NULL);
    list = cons(gamut_int(src), list);
    clear(list->tail);
    return list;
}
