// expect: not complete. The parameter is narrowed on entry.
#include <gamut.h>

static int same(value)
unsigned char value;
{
    return value;
}

/* @coverage covers result >= 0 && result <= 300; */
int old_style_parameter(gamut_source *src)
{
    return same(gamut_range(src, 0, 300));
}
