// expect: not complete. A helper seeds the source.
#include <stdlib.h>

static void set_up(void)
{
    srand(42);
}

/* @coverage covers result >= 0 && result < 6; */
int reseeded_by_helper(void)
{
    set_up();
    return rand() % 6;
}
