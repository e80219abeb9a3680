// expect: not complete. A loop that changes nothing of the value must still end.
#include <gamut.h>

/* @coverage covers true; */
unsigned unused_loop_never_ends(gamut_source *src)
{
    unsigned value = (unsigned)gamut_bits(src, 32);
    unsigned rest = value;
    while (1) {
        if (rest == 0)
            break;
        rest -= 2;
    }
    return value;
}
