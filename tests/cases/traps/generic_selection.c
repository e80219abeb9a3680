// expect: not complete. Only the selected expression runs.
#include <gamut.h>

/* @coverage covers result == 0 || result == 1; */
int generic_selection(gamut_source *src)
{
    char narrow = 0;
    return _Generic(+narrow, char: gamut_bool(src), default: 0);
}
