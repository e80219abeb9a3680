// expect: not complete. memcpy is undefined on ranges that overlap.
#include <string.h>

/* @coverage
 *   yields bytes[3];
 *   covers bytes[0] == 1 && bytes[1] == 1 && bytes[2] == 2;
 */
void overlapping_copy(char *bytes)
{
    bytes[0] = 1;
    bytes[1] = 2;
    memcpy(bytes + 1, bytes, 2);
}
