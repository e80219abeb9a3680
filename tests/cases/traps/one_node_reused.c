// expect: not complete. Every pass links the same node.
#include <gamut.h>

#include "../paper/list.h"

/* @coverage covers length(result) <= 2; */
struct list *one_node_reused(gamut_source *src)
{
    struct list *list = NULL, *cell = cons(0, NULL);
    while (gamut_bool(src)) {
        cell->head = gamut_int(src);
        cell->tail = list;
        list = cell;
    }
    return list;
}
