// expect: not sound. The 64-bit x wraps after a few passes, and n goes on to 1000.
#include <gamut.h>
#include <stdint.h>

/* @coverage only result < 100; */
int weyl(gamut_source *s)
{
    uint64_t x = 0;
    int n = 0;
    while (gamut_bool(s) && n < 1000) {
        x += 0x61C8864680B583EBu;
        n++;
    }
    return x == 1 ? 0 : n;
}
