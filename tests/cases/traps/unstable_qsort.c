// expect: not complete. qsort may put equal elements in any order.
#include <stdbool.h>
#include <stdlib.h>

struct item {
    bool key, mark;
};

static int by_key(const void *a, const void *b)
{
    return ((const struct item *)a)->key - ((const struct item *)b)->key;
}

/* @coverage
 *   yields items[2];
 *   covers !items[0].key && !items[1].key && items[0].mark && !items[1].mark;
 */
void unstable_qsort(struct item *items)
{
    items[0] = (struct item){false, true};
    items[1] = (struct item){false, false};
    qsort(items, 2, sizeof *items, by_key);
}
