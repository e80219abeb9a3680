#include <stdarg.h>

#include <gamut.h>

#include <cmocka.h>

#include "dedupe.h"

enum { LARGEST = 9 };

static struct list *cons(gamut_source *src, int head, struct list *tail)
{
    struct list *cell = gamut_alloc(src, sizeof *cell);
    cell->head = head;
    cell->tail = tail;
    return cell;
}

int length(const struct list *list)
{
    return list ? 1 + length(list->tail) : 0;
}

bool is_sorted_from(const struct list *list, int least)
{
    return !list ||
           (least <= list->head && list->head <= LARGEST && is_sorted_from(list->tail, list->head));
}

/* @coverage
 *   requires size >= 0 && least >= 0;
 *   covers   length(result) <= size && is_sorted_from(result, least);
 */
static struct list *sorted_list(gamut_source *src, int size, int least)
{
    if (size == 0 || least > LARGEST || gamut_weighted(src, 1, 4))
        return NULL;
    int head = gamut_range(src, least, LARGEST);
    return cons(src, head, sorted_list(src, size - 1, head + 1));
}

static bool leaves_no_repeat(gamut_source *src, void *context)
{
    (void)context;
    struct list *list = sorted_list(src, 8, 0);
    dedupe(list);
    for (; list && list->tail; list = list->tail)
        if (list->head == list->tail->head)
            return false;
    return true;
}

int main(void)
{
    const struct CMUnitTest tests[] = {gamut_unit_test(leaves_no_repeat)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
