// expect: not complete. The score is at most 50 on short lists only.
#include <gamut.h>

#include "../paper/list.h"

static int score(const struct list *list)
{
    return list ? score(list->tail) + (list->head == 12345) : 0;
}

/* @coverage covers true; */
struct list *lemma_holds_at_first(gamut_source *src)
{
    if (gamut_bool(src))
        return NULL;
    int head = gamut_int(src);
    struct list *tail = lemma_holds_at_first(src);
    if (score(tail) > 50)
        gamut_discard(src);
    return cons(head, tail);
}
