// expect: complete
#include <gamut.h>

/* @coverage
 *   requires universe >= 0;
 *   yields   members[result];
 *   exactly  result >= 0 && forall(i, 0, result, members[i] >= 0 && members[i] < universe) &&
 *            forall(i, 1, result, members[i - 1] < members[i]);
 */
int subset(gamut_source *src, int *members, int universe)
{
    int count = 0;
    for (int candidate = 0; candidate < universe; candidate++)
        if (gamut_bool(src))
            members[count++] = candidate;
    return count;
}
