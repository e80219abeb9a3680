// expect: not complete. The callee's spec says nothing of what it writes.
#include <gamut.h>

/* @coverage covers result == 0; */
static int reset(int *value)
{
    *value = 0;
    return 0;
}

/* @coverage covers true; */
int unyielded_write(gamut_source *src)
{
    int value = gamut_int(src);
    reset(&value);
    return value;
}
