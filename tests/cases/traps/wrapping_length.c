// expect: not complete. The length wraps, so the spec also names lists of 256 items.
#include "../paper/list.h"

static unsigned char short_length(const struct list *list)
{
    return list ? (unsigned char)(short_length(list->tail) + 1) : 0;
}

/* @coverage covers short_length(result) == 0; */
struct list *wrapping_length(void)
{
    return NULL;
}
