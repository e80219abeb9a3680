// expect: not incomplete. The loop goes on to 500, although x wraps.
#include <gamut.h>
#include <stdint.h>

/* @coverage covers result == 500; */
int weyl2(gamut_source *s)
{
    uint64_t x = 0;
    int n = 0;
    while (gamut_bool(s) && n < 1000) {
        x += 0x61C8864680B583EBu;
        n++;
    }
    return x == 1 ? 0 : n;
}
