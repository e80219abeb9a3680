// expect: not complete. A write through a character pointer clears one byte.
#include <gamut.h>

/* @coverage covers true; */
int written_as_bytes(gamut_source *src)
{
    int value = gamut_int(src);
    *(unsigned char *)&value = 0;
    return value;
}
