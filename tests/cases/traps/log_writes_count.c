// expect: not complete. The format stores a count in the value.
#include <gamut.h>
#include <stdio.h>

/* @coverage covers true; */
int log_writes_count(gamut_source *src)
{
    int value = gamut_int(src);
    printf("drawn%n\n", &value);
    return value;
}
