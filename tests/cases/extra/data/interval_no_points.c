// expect: incomplete. An interval never has just one point.
#include <gamut.h>

struct interval {
    int lo, hi;
};

/* @coverage exactly result.lo <= result.hi; */
struct interval interval(gamut_source *src)
{
    int a = gamut_int(src);
    int b = gamut_int(src);
    if (a == b)
        gamut_discard(src);
    if (a > b) {
        int held = a;
        a = b;
        b = held;
    }
    return (struct interval){.lo = a, .hi = b};
}
