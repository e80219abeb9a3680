// expect: not complete. A recursive helper compares addresses, not contents.
#include <stdbool.h>

#include "../paper/list.h"

static bool has_cell(const struct list *list, const struct list *cell)
{
    return list && (list == cell || has_cell(list->tail, cell));
}

/* @coverage covers result; */
bool identity_in_helper(void)
{
    return has_cell(cons(1, cons(0, NULL)), cons(0, NULL));
}
