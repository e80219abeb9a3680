// expect: not complete. The cell is in the middle of its allocation.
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
int element_freed_by_recursion(void)
{
    struct node *cells = calloc(2, sizeof *cells);
    drop(cells + 1);
    return rand() % 2;
}
