// expect: not complete. A call whose result is dropped must still return.
#include <gamut.h>

static int forever(int n)
{
    return forever(n);
}

/* @coverage covers true; */
int unused_call_never_returns(gamut_source *src)
{
    int value = gamut_int(src);
    if (value == 7)
        (void)forever(value);
    return value;
}
