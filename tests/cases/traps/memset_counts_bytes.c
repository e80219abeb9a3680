// expect: not complete. memset clears the first element only.
#include <string.h>

/* @coverage
 *   yields items[4];
 *   covers forall(i, 0, 4, items[i] == 0);
 */
void memset_counts_bytes(int *items)
{
    for (int i = 0; i < 4; i++)
        items[i] = 1;
    memset(items, 0, 4);
}
