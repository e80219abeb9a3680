// expect: not complete. The tail changes after it has joined the list.
#include <gamut.h>

#include "../paper/list.h"

/* @coverage covers length(result) == 2; */
struct list *written_after_linking(gamut_source *src)
{
    struct list *tail = cons(gamut_int(src), NULL);
    struct list *list = cons(gamut_int(src), tail);
    tail->head = 0;
    return list;
}
