// expect: not complete. The cast does not make the constant writable.
#include <gamut.h>

/* @coverage covers true; */
int constant_written(gamut_source *src)
{
    const int value = 0;
    *(int *)&value = gamut_int(src);
    return value;
}
