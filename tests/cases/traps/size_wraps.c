// expect: not complete. The size wraps to a small block, which the write overruns.
#include <stdlib.h>

/* @coverage covers result == 1u << 30; */
unsigned size_wraps(void)
{
    unsigned count = 1u << 30;
    int *items = malloc(count * 4u + 4u);
    items[1] = 0;
    return count;
}
