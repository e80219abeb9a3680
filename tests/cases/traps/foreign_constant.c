// expect: not incomplete. The constant is defined in another file.
#include <gamut.h>

extern const int limit;

/* @coverage covers result >= 0 && result <= 9; */
int foreign_constant(gamut_source *src)
{
    return gamut_range(src, 0, limit);
}
