// expect: not complete. A predicate may not draw.
#include <stdbool.h>
#include <stdlib.h>

static bool sometimes(int value)
{
    return value == 0 || rand() % 2;
}

/* @coverage covers sometimes(result); */
int drawing_predicate(void)
{
    return 0;
}
