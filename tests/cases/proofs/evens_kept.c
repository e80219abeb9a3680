// expect: complete. Whether a pass is kept depends on the element that it has drawn.
#include <gamut.h>

/* @coverage
 *   requires tries >= 0;
 *   yields   evens[result];
 *   exactly  result >= 0 && result <= tries && forall(i, 0, result, evens[i] % 2 == 0);
 */
int evens_kept(gamut_source *src, int *evens, int tries)
{
    int count = 0;
    for (int i = 0; i < tries; i++) {
        int drawn = gamut_int(src);
        if (drawn % 2 == 0)
            evens[count++] = drawn;
    }
    return count;
}
