// expect: not complete. The last cell ends with the function.
#include <stdlib.h>

struct node {
    int value;
    struct node *next;
};

static int zeros(const struct node *list)
{
    return list && list->value == 0 ? 1 + zeros(list->next) : list ? -100 : 0;
}

static struct node *onto(struct node *end, int count)
{
    if (!count)
        return end;
    struct node *cell = calloc(1, sizeof *cell);
    cell->next = onto(end, count - 1);
    return cell;
}

/* @coverage covers result && result->next && !result->next->next && zeros(result) == 2; */
struct node *local_kept_by_recursion(void)
{
    struct node end = {0, NULL};
    return onto(&end, 1);
}
