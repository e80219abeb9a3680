// expect: not complete. The loop keeps a pointer to the first node, and cuts the list there.
#include <gamut.h>

#include "../paper/list.h"

/* @coverage covers true; */
struct list *appended_then_cut(gamut_source *src)
{
    struct list *first = NULL, **link = &first;
    for (int i = 0; gamut_bool(src); i++) {
        *link = cons(gamut_int(src), NULL);
        link = &(*link)->tail;
        if (i == 80)
            first->head = 0;
    }
    return first;
}
