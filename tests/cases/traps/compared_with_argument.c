// expect: not complete. The two arguments may be one list, or two equal ones.
#include "../paper/list.h"

/* @coverage
 *   requires a != NULL && b != NULL;
 *   covers   result == 0;
 */
int compared_with_argument(const struct list *a, const struct list *b)
{
    return a == b;
}
