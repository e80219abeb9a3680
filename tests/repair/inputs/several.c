// patch: exact. Two gaps give one diff, and a caller is mended by its callee's patch.
#include <gamut.h>

struct roll {
    int first, second;
};

/* @coverage exactly result >= 1 && result <= 6; */
int die(gamut_source *src)
{
    return gamut_range(src, 1, 5);
}

/* @coverage exactly result == 0 || result == 1; */
int coin(gamut_source *src)
{
    return gamut_range(src, 0, 0);
}

/* @coverage
 *   exactly result.first >= 1 && result.first <= 6 && result.second >= 1 && result.second <= 6;
 */
struct roll roll(gamut_source *src)
{
    int first = die(src);
    int second = die(src);
    return (struct roll){first, second};
}
