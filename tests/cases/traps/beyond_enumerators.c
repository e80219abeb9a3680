// expect: not sound. The draw also gives a number that is no enumerator.
#include <gamut.h>

enum side { LEFT, RIGHT };

/* @coverage exactly result == LEFT || result == RIGHT; */
enum side beyond_enumerators(gamut_source *src)
{
    return (enum side)gamut_range(src, 0, 2);
}
