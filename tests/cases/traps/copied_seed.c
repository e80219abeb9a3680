// expect: not complete. Both draws start from one state.
#include <stdlib.h>

/* @coverage covers result >= 0 && result < 4; */
int copied_seed(unsigned *seed)
{
    unsigned saved = *seed;
    int high = rand_r(seed) & 1;
    *seed = saved;
    return 2 * high + (rand_r(seed) & 1);
}
