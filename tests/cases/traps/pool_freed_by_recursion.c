// expect: not complete. The source owns the cells.
#include <gamut.h>
#include <stdlib.h>

struct node {
    struct node *next;
};

static struct node *cells(gamut_source *src, int count)
{
    if (!count)
        return NULL;
    struct node *cell = gamut_alloc(src, sizeof *cell);
    cell->next = cells(src, count - 1);
    return cell;
}

static void drop(struct node *list)
{
    if (!list)
        return;
    drop(list->next);
    free(list);
}

/* @coverage covers true; */
bool pool_freed_by_recursion(gamut_source *src)
{
    drop(cells(src, 3));
    return gamut_bool(src);
}
