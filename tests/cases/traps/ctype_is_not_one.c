// expect: not complete. glibc's isalpha gives a bit of a mask, not 1.
#include <ctype.h>
#include <gamut.h>

/* @coverage covers result == 0 || result == 1; */
int ctype_is_not_one(gamut_source *src)
{
    return isalpha(gamut_range(src, 0, 127));
}
