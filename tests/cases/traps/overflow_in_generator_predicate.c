// expect: not complete. The generator's own sum overflows, though the spec does not use it.
#include <gamut.h>

#include "../paper/list.h"

static int total(const struct list *list)
{
    return list ? list->head + total(list->tail) : 0;
}

/* @coverage covers true; */
struct list *overflow_in_generator_predicate(gamut_source *src)
{
    if (gamut_bool(src))
        return NULL;
    int head = gamut_int(src);
    struct list *list = cons(head, overflow_in_generator_predicate(src));
    (void)total(list);
    return list;
}
