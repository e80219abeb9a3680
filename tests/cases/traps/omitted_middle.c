// expect: not complete. `a ?: b` evaluates `a` once.
#include <gamut.h>

/* @coverage covers result >= 0 && result <= 3; */
int omitted_middle(gamut_source *src)
{
    return gamut_range(src, 0, 3) ?: 1;
}
