// expect: complete. The helper's result is one part of the value, and its argument is drawn.
#include <gamut.h>

#include "../paper/list.h"

struct stack {
    int size;
    struct list *items;
};

static struct list *items_of(gamut_source *src, int size)
{
    if (size == 0)
        return NULL;
    int head = gamut_int(src);
    return cons(head, items_of(src, size - 1));
}

/* @coverage exactly result.size == length(result.items) && result.size <= 5000; */
struct stack helper_in_field(gamut_source *src)
{
    int size = gamut_range(src, 0, 5000);
    return (struct stack){size, items_of(src, size)};
}
