// expect: complete. The length is a remainder of a wide draw, and places the terminator.
#include <stdlib.h>
#include <string.h>

static int rand_range(int low, int high)
{
    return low + rand() % (high - low + 1);
}

/* @coverage
 *   yields  string(out);
 *   exactly strlen(out) <= 20 && forall(i, 0, strlen(out), out[i] >= 32 && out[i] <= 126);
 */
void printable_by_rand(char *out)
{
    int length = rand_range(0, 20);
    for (int i = 0; i < length; i++)
        out[i] = (char)rand_range(32, 126);
    out[length] = 0;
}
