// expect: not complete. The assembly changes the value.
#include <gamut.h>

/* @coverage covers true; */
int inline_assembly(gamut_source *src)
{
    int value = gamut_int(src);
    __asm__("" : "=r"(value) : "0"(0));
    return value;
}
