// expect: not complete. The block has the size of a pointer, so each run overflows it.
#include <stdlib.h>

struct triple {
    long a, b, c;
};

/* @coverage covers result && result->a == 0 && result->b == 0 && result->c == 1; */
struct triple *short_allocation(void)
{
    struct triple *triple = malloc(sizeof triple);
    triple->a = triple->b = 0;
    triple->c = 1;
    return triple;
}
