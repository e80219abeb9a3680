// expect: not complete. The cell is not from malloc.
#include <stdlib.h>

struct node {
    int value;
    struct node *next;
};

static void drop(struct node *list)
{
    if (!list)
        return;
    drop(list->next);
    free(list);
}

/* @coverage covers result == 0 || result == 1; */
int local_freed_by_recursion(void)
{
    struct node cell = {0, NULL};
    drop(&cell);
    return rand() % 2;
}
