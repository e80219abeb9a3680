// expect: incomplete. The only missing length is 64.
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

/* @coverage exactly length(result) <= 64; */
struct list *list_never_full(gamut_source *src)
{
    struct list *list = NULL;
    int left = gamut_range(src, 0, 63);
    while (left-- > 0) {
        struct list *cell = gamut_alloc(src, sizeof *cell);
        *cell = (struct list){gamut_bool(src), list};
        list = cell;
    }
    return list;
}
