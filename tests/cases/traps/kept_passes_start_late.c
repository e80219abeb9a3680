// expect: incomplete. No pass stores -1, and none is skipped before the first.
#include <gamut.h>

/* @coverage
 *   requires universe >= 100;
 *   yields   members[result];
 *   covers   result >= 0 && forall(i, 0, result, members[i] >= -1 && members[i] < universe) &&
 *            forall(i, 1, result, members[i - 1] < members[i]);
 */
int kept_passes_start_late(gamut_source *src, int *members, int universe)
{
    int count = 0;
    for (int candidate = 0; candidate < universe; candidate++)
        if (gamut_bool(src))
            members[count++] = candidate;
    return count;
}
