// expect: not complete. Two nodes with equal content are still two nodes.
#include "../paper/list.h"

/* @coverage covers result == 1; */
int pointer_identity(void)
{
    struct list *a = cons(0, NULL), *b = cons(0, NULL);
    return a == b;
}
