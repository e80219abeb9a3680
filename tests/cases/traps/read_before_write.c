// expect: not complete. Each pass copies the next element, which is still 0.
#include <string.h>

/* @coverage
 *   requires count >= 100;
 *   yields   items[count];
 *   covers   forall(i, 0, count, items[i] == 1);
 */
void read_before_write(int *items, int count)
{
    memset(items, 0, (size_t)count * sizeof *items);
    items[count - 1] = 1;
    for (int i = 0; i < count - 1; i++)
        items[i] = items[i + 1];
}
