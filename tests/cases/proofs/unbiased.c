// expect: complete. Draws above the last whole multiple are rejected.
#include <stdlib.h>

/* @coverage requires bound >= 1; exactly result >= 0 && result < bound; */
int unbiased(int bound)
{
    int limit = RAND_MAX / bound * bound, drawn;
    do
        drawn = rand();
    while (drawn >= limit);
    return drawn % bound;
}
