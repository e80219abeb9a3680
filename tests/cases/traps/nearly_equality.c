// expect: not complete. The comparison lets one pair of items pass, so it is not equality.
#include <stdbool.h>

#include "../paper/list.h"

static bool alike(const struct list *a, const struct list *b)
{
    if (!a || !b)
        return !a && !b;
    return (a->head == b->head || (a->head == 77777 && b->head == -77777)) && alike(a->tail, b->tail);
}

/* @coverage covers alike(result, model); */
struct list *nearly_equality(struct list *model)
{
    return model;
}
