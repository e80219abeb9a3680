// expect: not complete. Each element becomes 0x01010101.
#include <string.h>

/* @coverage
 *   yields items[4];
 *   covers forall(i, 0, 4, items[i] == 1);
 */
void memset_fills_bytes(int *items)
{
    memset(items, 1, 4 * sizeof *items);
}
