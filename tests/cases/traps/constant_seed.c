// expect: not complete. The state of rand_r is the same on each call.
#include <stdlib.h>

/* @coverage covers result >= 0 && result < 6; */
int constant_seed(void)
{
    unsigned seed = 1;
    return rand_r(&seed) % 6;
}
