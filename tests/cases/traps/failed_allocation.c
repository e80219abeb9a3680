// expect: not complete. Allocation is assumed to succeed, so NULL never comes out.
#include <gamut.h>
#include <stdlib.h>

/* @coverage covers true; */
int *failed_allocation(gamut_source *src)
{
    int *value = malloc(sizeof *value);
    if (value)
        *value = gamut_int(src);
    return value;
}
