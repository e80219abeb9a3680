// expect: not complete. Only allocated memory may be freed.
#include <gamut.h>
#include <stdlib.h>

/* @coverage covers true; */
int freed_local(gamut_source *src)
{
    int value = gamut_int(src), other = 0;
    free(&other);
    return value;
}
