// expect: complete. The loop counts its passes, and only some of them push a cell.
#include <gamut.h>
#include <stddef.h>

struct list {
    bool head;
    struct list *tail;
};

static int length(const struct list *list)
{
    return list ? 1 + length(list->tail) : 0;
}

/* @coverage requires tries >= 0; covers length(result) <= tries; */
struct list *list_with_skips(gamut_source *src, int tries)
{
    struct list *list = NULL;
    for (int i = 0; i < tries; i++) {
        if (gamut_bool(src))
            continue;
        struct list *cell = gamut_alloc(src, sizeof *cell);
        *cell = (struct list){gamut_bool(src), list};
        list = cell;
    }
    return list;
}
