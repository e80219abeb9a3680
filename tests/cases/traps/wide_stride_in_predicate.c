// expect: not complete. The predicate's hash wraps, and its loop still reads every digit.
#include <gamut.h>
#include <stdint.h>

static bool ok(const unsigned char *p, int n)
{
    uint64_t h = 0;
    for (int i = 0; i < n; i++) {
        h += 0x61C8864680B583EBu;
        if (p[i] > 9)
            return false;
    }
    return h != 1;
}

/* @coverage requires n>=300 && n<=1000; yields out[n]; covers ok(out,n); */
void digits(gamut_source *s, unsigned char *out, int n)
{
    for (int i = 0; i < n; i++)
        out[i] = gamut_range(s, 0, 8);
}
