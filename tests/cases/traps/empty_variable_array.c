// expect: not complete. An array of length 0 is undefined.
#include <gamut.h>

/* @coverage covers result >= 0 && result <= 3; */
int empty_variable_array(gamut_source *src)
{
    int count = gamut_range(src, 0, 3);
    char scratch[count];
    (void)scratch;
    return count;
}
