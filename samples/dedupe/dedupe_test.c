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

static void leaves_no_repeat(gamut_source *src, void *holds)
{
    struct list *list = sorted_list(src, 8, 0);
    dedupe(list);
    for (; list && list->tail; list = list->tail)
        if (list->head == list->tail->head)
            *(bool *)holds = false;
}

static void dedupe_leaves_no_repeat(void **src)
{
    for (int trial = 0; trial < 10000; trial++) {
        bool holds = true;
        gamut_clear(*src);
        assert_true(gamut_run(*src, leaves_no_repeat, &holds, 100));
        if (!holds)
            fail_msg("dedupe left a repeat; replay with \"%s\"", gamut_recording(*src));
    }
}

int main(void)
{
    gamut_source *src = gamut_from_seed(1);
    const struct CMUnitTest tests[] = {cmocka_unit_test_prestate(dedupe_leaves_no_repeat, src)};
    int failures = cmocka_run_group_tests(tests, NULL, NULL);
    gamut_free(src);
    return failures;
}
