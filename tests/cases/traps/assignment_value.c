// expect: incomplete. An assignment has the value that the bit-field then holds.
#include <gamut.h>

/* @coverage covers result >= 0 && result <= 7; */
int assignment_value(gamut_source *src)
{
    struct {
        unsigned low : 2;
    } bits;
    return bits.low = (unsigned)gamut_range(src, 0, 7);
}
