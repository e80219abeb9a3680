// expect: not complete. The extent has one element more than the block.
#include <stdlib.h>

/* @coverage
 *   requires count >= 0 && count <= 100;
 *   yields   result[count + 1];
 *   covers   forall(i, 0, count + 1, result[i] == 0);
 */
int *extent_is_longer(int count)
{
    return calloc((size_t)count, sizeof(int));
}
