// expect: not complete. The argument of a logging call changes the value.
#include <gamut.h>
#include <stdio.h>

/* @coverage covers result >= 0 && result <= 9; */
int effect_in_log(gamut_source *src)
{
    int value = gamut_range(src, 0, 9);
    fprintf(stderr, "%d\n", value++);
    return value;
}
