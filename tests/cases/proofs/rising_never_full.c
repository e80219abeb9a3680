// expect: incomplete. The only missing length is long, and its elements depend on each other.
#include <gamut.h>

/* @coverage
 *   yields keys[result];
 *   covers result >= 0 && result <= 256 && forall(i, 0, result, keys[i] >= 0 && keys[i] <= 9999) &&
 *          forall(i, 1, result, keys[i - 1] < keys[i]);
 */
int rising_never_full(gamut_source *src, int *keys)
{
    int count = (int)gamut_bits(src, 8), least = 0;
    for (int i = 0; i < count; i++) {
        keys[i] = gamut_range(src, least, 9999);
        least = keys[i] + 1;
    }
    return count;
}
