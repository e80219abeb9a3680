// expect: not complete. rand cannot reach a length above RAND_MAX.
#include <stdlib.h>

/* @coverage
 *   requires most < 1ul << 40;
 *   covers   result <= most;
 */
size_t rand_is_too_small(size_t most)
{
    return (size_t)rand() % (most + 1);
}
