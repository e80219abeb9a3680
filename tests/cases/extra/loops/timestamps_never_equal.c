// expect: incomplete. Two events never share a second.
#include <gamut.h>
#include <stddef.h>
#include <stdint.h>

/* @coverage
 *   requires count >= 1 && count <= 1000;
 *   yields   at[count];
 *   covers   at[0] == 0 && forall(i, 1, count, at[i] >= at[i - 1] && at[i] - at[i - 1] <= 60);
 */
void timestamps(gamut_source *src, uint32_t *at, size_t count)
{
    uint32_t now = 0;
    for (size_t i = 0; i < count; i++) {
        at[i] = now;
        now += (uint32_t)gamut_range(src, 1, 60);
    }
}
