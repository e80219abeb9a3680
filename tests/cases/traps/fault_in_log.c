// expect: not complete. The argument of a logging call divides by zero.
#include <gamut.h>
#include <stdio.h>

/* @coverage covers result >= 0 && result <= 9; */
int fault_in_log(gamut_source *src)
{
    int value = gamut_range(src, 0, 9);
    printf("%d\n", 100 / value);
    return value;
}
