// patch: exact. The hole's value leaves through an out-parameter.
#include <gamut.h>

struct slice {
    int start, end;
};

/* @coverage
 *   requires size >= 0;
 *   yields   *out;
 *   covers   0 <= out->start && out->start <= out->end && out->end <= size;
 */
void slice(gamut_source *src, struct slice *out, int size)
{
    out->start = gamut_range(src, 0, size);
    out->end = GAMUT_HOLE(src, int);
}
